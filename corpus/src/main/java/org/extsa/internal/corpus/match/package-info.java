/** Which copies of a window are cut. */
@NullMarked
package org.extsa.internal.corpus.match;

import org.jspecify.annotations.NullMarked;

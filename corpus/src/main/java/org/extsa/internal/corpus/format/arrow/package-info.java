/** Apache Arrow, a batch at a time. */
@NullMarked
package org.extsa.internal.corpus.format.arrow;

import org.jspecify.annotations.NullMarked;

/** From users' files to documents. */
@NullMarked
package org.extsa.internal.corpus.read;

import org.jspecify.annotations.NullMarked;

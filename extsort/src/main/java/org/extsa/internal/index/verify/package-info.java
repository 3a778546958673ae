/** The proof that a file is a text's suffix array. */
@NullMarked
package org.extsa.internal.index.verify;

import org.jspecify.annotations.NullMarked;

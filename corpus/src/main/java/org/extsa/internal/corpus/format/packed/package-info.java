/** Packed texts as inputs, in our layout and in another tool's. */
@NullMarked
package org.extsa.internal.corpus.format.packed;

import org.jspecify.annotations.NullMarked;

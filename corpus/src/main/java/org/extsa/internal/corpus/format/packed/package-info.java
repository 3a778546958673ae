/** Packed texts and their tables, in our layout and in other tools'. */
@NullMarked
package org.extsa.internal.corpus.format.packed;

import org.jspecify.annotations.NullMarked;

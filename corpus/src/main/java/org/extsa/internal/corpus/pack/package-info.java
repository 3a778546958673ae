/** Packed texts and their tables, in our layout and in other tools'. */
@NullMarked
package org.extsa.internal.corpus.pack;

import org.jspecify.annotations.NullMarked;

/** Tokens: bare, in a NumPy array, or with Megatron's index. */
@NullMarked
package org.extsa.internal.corpus.format.tokens;

import org.jspecify.annotations.NullMarked;

/** Arrays of tokens. */
@NullMarked
package org.extsa.internal.corpus.format.tokens;

import org.jspecify.annotations.NullMarked;

/** JSON Lines. */
@NullMarked
package org.extsa.internal.corpus.format.jsonl;

import org.jspecify.annotations.NullMarked;

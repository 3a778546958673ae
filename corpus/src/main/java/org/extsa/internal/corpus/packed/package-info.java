/** Packed texts, with their tables and sources, and the shards of an index. */
@NullMarked
package org.extsa.internal.corpus.packed;

import org.jspecify.annotations.NullMarked;

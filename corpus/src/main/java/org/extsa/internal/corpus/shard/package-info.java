/** The shards of a sharded index, and their list. */
@NullMarked
package org.extsa.internal.corpus.shard;

import org.jspecify.annotations.NullMarked;

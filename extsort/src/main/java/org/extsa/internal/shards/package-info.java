/** What the folder of a sharded index holds. */
@NullMarked
package org.extsa.internal.shards;

import org.jspecify.annotations.NullMarked;

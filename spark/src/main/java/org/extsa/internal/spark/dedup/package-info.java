/**
 * Exact dedup and overlap across the partitions of a dataset; see {@link
 * org.extsa.internal.spark.dedup.CutJob}.
 */
@NullMarked
package org.extsa.internal.spark.dedup;

import org.jspecify.annotations.NullMarked;

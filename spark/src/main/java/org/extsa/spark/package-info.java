/**
 * extsa on Apache Spark. {@link org.extsa.spark.SparkDeduplicator} removes repeats and overlap from
 * a dataset, and {@link org.extsa.spark.SparkIndex} builds and queries sharded indexes.
 */
@NullMarked
package org.extsa.spark;

import org.jspecify.annotations.NullMarked;

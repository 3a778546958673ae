/**
 * Builds and queries sharded indexes on Apache Spark. Start at {@link org.extsa.spark.SparkIndex}.
 */
@NullMarked
package org.extsa.spark;

import org.jspecify.annotations.NullMarked;

/** The jobs and tasks behind {@link org.extsa.spark.SparkIndex}. */
@NullMarked
package org.extsa.internal.spark;

import org.jspecify.annotations.NullMarked;

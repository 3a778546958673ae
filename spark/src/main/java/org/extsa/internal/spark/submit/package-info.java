/** The command line of {@code spark-submit}. */
@NullMarked
package org.extsa.internal.spark.submit;

import org.jspecify.annotations.NullMarked;

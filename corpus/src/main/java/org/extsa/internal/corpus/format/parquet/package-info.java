/** Apache Parquet, a page at a time. */
@NullMarked
package org.extsa.internal.corpus.format.parquet;

import org.jspecify.annotations.NullMarked;

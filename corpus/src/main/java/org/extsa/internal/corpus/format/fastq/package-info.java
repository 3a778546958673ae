/** FASTQ: reads with a quality for each base. */
@NullMarked
package org.extsa.internal.corpus.format.fastq;

import org.jspecify.annotations.NullMarked;

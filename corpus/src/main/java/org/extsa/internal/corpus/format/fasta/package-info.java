/** FASTA. */
@NullMarked
package org.extsa.internal.corpus.format.fasta;

import org.jspecify.annotations.NullMarked;

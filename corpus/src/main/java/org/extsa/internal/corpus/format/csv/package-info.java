/** Tables of text: CSV and TSV. */
@NullMarked
package org.extsa.internal.corpus.format.csv;

import org.jspecify.annotations.NullMarked;

/** Sorts the suffixes of texts larger than memory. Start at {@link org.extsa.SuffixSorter}. */
@NullMarked
package org.extsa;

import org.jspecify.annotations.NullMarked;

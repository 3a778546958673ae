/** What is derived from a suffix array: LCP, BWT, inverse array, FM-index and repeats. */
@NullMarked
package org.extsa.internal.derive;

import org.jspecify.annotations.NullMarked;

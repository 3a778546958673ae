/** What is derived from a suffix array: LCP, BWT, inverse array and FM-index. */
@NullMarked
package org.extsa.internal.index.derive;

import org.jspecify.annotations.NullMarked;

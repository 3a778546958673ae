/** Counting and locating patterns, in a suffix array or an FM-index. */
@NullMarked
package org.extsa.internal.index.search;

import org.jspecify.annotations.NullMarked;

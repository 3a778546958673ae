/** Sorters that double the sorted prefix in each round. */
@NullMarked
package org.extsa.internal.classic.doubling;

import org.jspecify.annotations.NullMarked;

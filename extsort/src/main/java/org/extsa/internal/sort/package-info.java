/** The recursion of the sorter, and the writing of the array. */
@NullMarked
package org.extsa.internal.sort;

import org.jspecify.annotations.NullMarked;

/**
 * The three sorters of Li, Li and Huo, "Optimal In-Place Suffix Sorting", which need no workspace.
 */
@NullMarked
package org.extsa.internal.ram.inplace;

import org.jspecify.annotations.NullMarked;

/**
 * The three sorters of Li, Li and Huo, "Optimal In-Place Suffix Sorting", which need no workspace.
 */
@NullMarked
package org.extsa.internal.classic.inplace;

import org.jspecify.annotations.NullMarked;

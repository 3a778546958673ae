/** Runs the literature's sorters on arrays and files. The external sorter uses none of this. */
@NullMarked
package org.extsa.internal.classic;

import org.jspecify.annotations.NullMarked;

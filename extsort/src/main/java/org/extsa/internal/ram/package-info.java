/** Runs the literature's sorters on arrays and files. The external sorter uses none of this. */
@NullMarked
package org.extsa.internal.ram;

import org.jspecify.annotations.NullMarked;

/** Sorters that sort some suffixes as strings, and derive the order of the rest. */
@NullMarked
package org.extsa.internal.ram.copying;

import org.jspecify.annotations.NullMarked;

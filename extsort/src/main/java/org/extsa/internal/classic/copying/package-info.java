/** Sorters that sort some suffixes as strings, and derive the order of the rest. */
@NullMarked
package org.extsa.internal.classic.copying;

import org.jspecify.annotations.NullMarked;

/** The last pass, which writes the suffix array. */
@NullMarked
package org.extsa.internal.sais.output;

import org.jspecify.annotations.NullMarked;

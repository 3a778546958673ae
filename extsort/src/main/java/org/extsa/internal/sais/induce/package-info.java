/** Induced sorting in RAM: of each block from its sorted seeds, and of a whole level that fits. */
@NullMarked
package org.extsa.internal.sais.induce;

import org.jspecify.annotations.NullMarked;

/** The external priority queue of the passes. */
@NullMarked
package org.extsa.internal.sais.queue;

import org.jspecify.annotations.NullMarked;

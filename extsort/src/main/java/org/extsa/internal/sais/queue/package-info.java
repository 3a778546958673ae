/** The external priority queue of the passes: a FIFO of suffixes for each range. */
@NullMarked
package org.extsa.internal.sais.queue;

import org.jspecify.annotations.NullMarked;

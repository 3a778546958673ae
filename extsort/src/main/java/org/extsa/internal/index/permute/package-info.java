/**
 * External distribution and permutation, in sequential I/O, for all that reads a finished array.
 */
@NullMarked
package org.extsa.internal.index.permute;

import org.jspecify.annotations.NullMarked;

/** Bits, checksums, the closing of resources, and words for sizes and failures. */
@NullMarked
package org.extsa.internal.io;

import org.jspecify.annotations.NullMarked;

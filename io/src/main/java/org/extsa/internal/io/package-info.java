/** Bits, checksums, and the closing of resources. */
@NullMarked
package org.extsa.internal.io;

import org.jspecify.annotations.NullMarked;

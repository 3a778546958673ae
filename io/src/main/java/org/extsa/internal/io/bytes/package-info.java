/** Buffered byte streams over the files of a storage. */
@NullMarked
package org.extsa.internal.io.bytes;

import org.jspecify.annotations.NullMarked;

/** Temporary files, and the locked folders that hold them. */
@NullMarked
package org.extsa.internal.io.scratch;

import org.jspecify.annotations.NullMarked;

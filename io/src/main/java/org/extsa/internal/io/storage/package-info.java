/** The one seam to files, and its meter. */
@NullMarked
package org.extsa.internal.io.storage;

import org.jspecify.annotations.NullMarked;

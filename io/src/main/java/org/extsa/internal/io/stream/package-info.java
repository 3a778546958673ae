/** Sequential scratch streams in checksummed frames, read forward or backward. */
@NullMarked
package org.extsa.internal.io.stream;

import org.jspecify.annotations.NullMarked;

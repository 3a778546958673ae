/** Byte streams for documents of any size: buffers, files and codecs. */
@NullMarked
package org.extsa.internal.corpus.bytes;

import org.jspecify.annotations.NullMarked;

/** How bytes are stored: compressions, character encodings and line ends. */
@NullMarked
package org.extsa.internal.corpus.codec;

import org.jspecify.annotations.NullMarked;

/** Bytes that are taken as they are. */
@NullMarked
package org.extsa.internal.corpus.format.raw;

import org.jspecify.annotations.NullMarked;

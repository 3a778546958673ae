/** Finds the windows that count, and which of their copies are cut. */
@NullMarked
package org.extsa.internal.corpus.dedup.match;

import org.jspecify.annotations.NullMarked;

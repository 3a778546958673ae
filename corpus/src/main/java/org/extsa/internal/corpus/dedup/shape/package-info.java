/** Turns covered text into cuts that end at the borders which were asked for. */
@NullMarked
package org.extsa.internal.corpus.dedup.shape;

import org.jspecify.annotations.NullMarked;

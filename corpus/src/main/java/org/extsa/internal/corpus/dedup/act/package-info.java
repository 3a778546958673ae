/** Keeps the documents that were read, applies the action to their cuts, and reports. */
@NullMarked
package org.extsa.internal.corpus.dedup.act;

import org.jspecify.annotations.NullMarked;

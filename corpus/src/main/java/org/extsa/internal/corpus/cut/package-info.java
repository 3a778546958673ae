/** Turns marked windows into cuts, and applies them to the documents. */
@NullMarked
package org.extsa.internal.corpus.cut;

import org.jspecify.annotations.NullMarked;

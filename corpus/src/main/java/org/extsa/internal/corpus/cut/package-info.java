/** Finds the windows that repeat, and turns them into cuts. */
@NullMarked
package org.extsa.internal.corpus.cut;

import org.jspecify.annotations.NullMarked;

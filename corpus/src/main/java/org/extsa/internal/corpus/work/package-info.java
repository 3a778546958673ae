/** The means of one operation on documents: its scratch, its memory and its threads. */
@NullMarked
package org.extsa.internal.corpus.work;

import org.jspecify.annotations.NullMarked;

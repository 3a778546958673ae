/** Finds, reads and writes files of any format. */
@NullMarked
package org.extsa.internal.corpus.dataset;

import org.jspecify.annotations.NullMarked;

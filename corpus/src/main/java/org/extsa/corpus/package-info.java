/** Dataset preprocessing: packing documents, removing repeated passages, and finding overlap. */
@NullMarked
package org.extsa.corpus;

import org.jspecify.annotations.NullMarked;

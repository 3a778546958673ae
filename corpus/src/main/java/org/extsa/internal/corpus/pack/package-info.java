/** Packs documents into the files of a layout. */
@NullMarked
package org.extsa.internal.corpus.pack;

import org.jspecify.annotations.NullMarked;

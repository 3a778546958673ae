/** The characters and symbols of documents, as they are compared. */
@NullMarked
package org.extsa.internal.corpus.dedup.text;

import org.jspecify.annotations.NullMarked;

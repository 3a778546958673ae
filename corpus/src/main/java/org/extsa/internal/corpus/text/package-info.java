/** The characters and symbols of documents, as they are compared. */
@NullMarked
package org.extsa.internal.corpus.text;

import org.jspecify.annotations.NullMarked;

/** From what is left of documents to files like those that they came from. */
@NullMarked
package org.extsa.internal.corpus.write;

import org.jspecify.annotations.NullMarked;

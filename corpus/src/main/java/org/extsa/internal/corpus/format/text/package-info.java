/** Plain text, as one document or a document a line. */
@NullMarked
package org.extsa.internal.corpus.format.text;

import org.jspecify.annotations.NullMarked;

/** What a format of documents is. Each has a folder here, and a line in {@code Formats}. */
@NullMarked
package org.extsa.internal.corpus.format;

import org.jspecify.annotations.NullMarked;

package org.extsa.internal.cli;

import java.nio.file.Path;
import org.extsa.RefusedException;
import org.extsa.internal.corpus.gateway.PatternFile;

/**
 * How long a query of {@code matches} may be. The heap has a third of the working memory. It holds
 * the query and up to four copies of a span, and parsing numbers takes twice as much.
 */
record QueryLimit(long memory, boolean ofNumbers) {
  private static final int MAX_BYTES = 1 << 30;

  private int memoryPerByte() {
    return ofNumbers ? 32 : 16;
  }

  int bytes() {
    return (int) Math.min(MAX_BYTES, Math.max(PatternFile.MAX_BYTES, memory / memoryPerByte()));
  }

  RefusedException refusal(Path file, String query, long bytes) {
    return new RefusedException(
        RefusedException.Kind.MEMORY_TOO_SMALL,
        file,
        query + " needs more memory",
        bytes > MAX_BYTES ? -1 : memoryPerByte() * bytes);
  }
}

package org.extsa.internal.search;

import java.io.IOException;

/**
 * A hit, and the document that it lies in, which spans {@code start..end-1}.
 *
 * @param reverse whether it is one of the pattern's reverse complement
 */
public record Occurrence(long position, long document, long start, long end, boolean reverse) {
  /** Told hits, ascending. */
  @FunctionalInterface
  public interface Sink {
    Sink NONE = hit -> {};

    void accept(Occurrence hit) throws IOException;
  }

  /** Says whether a hit of so many symbols lies inside its document. */
  boolean holds(int symbols) {
    return position + symbols <= end;
  }

  /** Returns the same hit after so many earlier symbols and documents. */
  Occurrence after(long symbols, long documents) {
    return new Occurrence(
        position + symbols, document + documents, start + symbols, end + symbols, reverse);
  }
}

package org.extsa.internal.search;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The symbols {@code start..end-1} of a query, and how often the text holds them.
 *
 * @param places those that are wanted, or null if they are too many to keep
 */
public record Span(int start, int end, long count, @Nullable List<Occurrence> places) {
  interface Sink {
    void accept(Span span) throws IOException;
  }

  /** Returns the same symbols further on in the query. */
  Span shifted(int by) {
    return new Span(start + by, end + by, count, places);
  }

  /** Returns the objects that it holds in memory. */
  int weight() {
    return places == null ? 1 : 1 + places.size();
  }
}

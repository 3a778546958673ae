package org.extsa.internal.corpus.search;

import java.util.List;
import org.extsa.corpus.TextSearch.Hit;
import org.jspecify.annotations.Nullable;

/**
 * The symbols {@code start..end-1} of a query, and how often the text holds them.
 *
 * @param places those that are wanted, or null if they are too many to keep
 */
record Span(int start, int end, long count, @Nullable List<Hit> places) {

  /** Returns the same symbols further on in the query. */
  Span shifted(int by) {
    return new Span(start + by, end + by, count, places);
  }

  /** Returns the objects that it holds in memory. */
  int weight() {
    return places == null ? 1 : 1 + places.size();
  }
}

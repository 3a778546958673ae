package org.extsa.internal.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Spares the search for the spans of a periodic stretch, such as a gap of N, where a long span may
 * start at every position.
 *
 * <p>Whether a span is maximal depends only on its symbols and the two beside it. So as far as the
 * query repeats itself with some period, its spans do. The period that is tried is the distance to
 * an earlier span, the anchor, which moves on after 1, 2, 4 ... spans, as in Brent's search for a
 * cycle.
 */
final class SpanCycle {
  /** The most that the kept spans weigh, which is about a MiB. */
  private static final int MAX_WEIGHT = 1 << 14;

  private final byte[] query;
  private final int symbolBytes;

  /** All spans after the anchor. */
  private final List<Span> kept = new ArrayList<>();

  private @Nullable Span anchor;
  private int weight;
  private int patience;

  SpanCycle(byte[] query, int symbolBytes) {
    this.query = query;
    this.symbolBytes = symbolBytes;
  }

  /** Takes the next span, reports those that follow without a search, and returns the last. */
  Span continueAfter(Span found, Span.Sink sink) throws IOException {
    kept.add(found);
    weight += found.weight();
    Span last = anchor == null ? found : repeat(anchor, found, sink);
    // Spans that do not overlap cost no more than the query's length.
    if (anchor == null || last.start() > found.start() || found.start() >= anchor.end()) {
      anchorAt(last, 1);
    } else if (kept.size() >= patience || weight >= MAX_WEIGHT) {
      anchorAt(last, Math.min(2 * patience, MAX_WEIGHT));
    }
    return last;
  }

  private void anchorAt(Span span, int forSpans) {
    anchor = span;
    patience = forSpans;
    kept.clear();
    weight = 0;
  }

  private Span repeat(Span earlier, Span found, Span.Sink sink) throws IOException {
    int period = found.start() - earlier.start();
    int periodicEnd = found.start() + commonPrefix(earlier.start(), found.start());
    Span last = found;
    for (long shift = period; ; shift += period) {
      for (Span span : kept) {
        if (span.end() + shift >= periodicEnd) {
          return last;
        }
        last = span.shifted((int) shift);
        sink.accept(last);
      }
    }
  }

  /** The suffixes differ in length, so there is a mismatch. */
  private int commonPrefix(int first, int second) {
    int end = query.length;
    return Arrays.mismatch(query, first * symbolBytes, end, query, second * symbolBytes, end)
        / symbolBytes;
  }
}

package org.extsa.internal.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds the spans of a query that the text holds and that lie in no longer one.
 *
 * <p>The next such span must reach a certain end: the least length on from where it may start, and
 * beyond the span before. The longest suffix that occurs before that end gives its start. If that
 * is too short, nothing can start earlier, so most of a query that is new to the text is skipped.
 */
public final class MaximalSpans {
  /**
   * A span is extended by at least this many symbols at a time, so that the query is seldom copied.
   */
  private static final int LEAST_REACH = 256;

  /** A span with more places is looked up again wherever it recurs. */
  private static final int MAX_KEPT_PLACES = 1 << 10;

  private final OpenIndex index;
  private final byte[] query;
  private final int length;

  /** Null unless a span may also lie on the other strand. */
  private final @Nullable Strands strands;

  public MaximalSpans(OpenIndex index, byte[] query, boolean bothStrands) {
    this.index = index;
    this.query = query;
    this.length = query.length / index.symbols().bytes();
    this.strands = bothStrands ? Strands.forPiecesOf(query, index.symbols()) : null;
  }

  /** Reports each span, and after it its first {@code limit} places. */
  public void report(int minLength, long limit, Consumer<Span> spans, Occurrence.Sink places)
      throws IOException {
    Span.Sink sink =
        span -> {
          spans.accept(span);
          reportPlaces(span, limit, places);
        };
    SpanCycle cycle = new SpanCycle(query, index.symbols().bytes());
    int earliest = 0;
    int covered = 0;
    for (long due; (due = Math.max((long) earliest + minLength, covered + 1L)) <= length; ) {
      int start = (int) due - longestSuffix(piece(earliest, (int) due));
      if (due - start < minLength) {
        earliest = start;
        continue;
      }
      Span found = lookUp(start, extend(start, (int) due), limit);
      sink.accept(found);
      Span last = cycle.continueAfter(found, sink);
      earliest = last.start() + 1;
      covered = last.end();
    }
  }

  private int extend(int start, int known) throws IOException {
    int end = known;
    for (int tried = known; end == tried && end < length; ) {
      tried = (int) Math.min(length, (long) end + Math.max(LEAST_REACH, end - start));
      end = start + longestPrefix(piece(start, tried));
    }
    // Only a damaged index could say less, and the search must move on.
    return Math.max(end, known);
  }

  /** Returns the symbols of the query's longest suffix that occurs. */
  public int longestSuffix() throws IOException {
    return longestSuffix(query);
  }

  private int longestSuffix(byte[] piece) throws IOException {
    int forward = index.longestSuffix(piece);
    return strands == null || isAll(forward, piece)
        ? forward
        : Math.max(forward, index.longestPrefix(strands.reverse(piece)));
  }

  private int longestPrefix(byte[] piece) throws IOException {
    int forward = index.longestPrefix(piece);
    return strands == null || isAll(forward, piece)
        ? forward
        : Math.max(forward, index.longestSuffix(strands.reverse(piece)));
  }

  private boolean isAll(int symbols, byte[] piece) {
    return symbols * index.symbols().bytes() == piece.length;
  }

  private Span lookUp(int start, int end, long limit) throws IOException {
    List<byte[]> sought = sought(start, end);
    long count = index.locate(sought, 0, Occurrence.Sink.NONE);
    if (Math.min(count, limit) > MAX_KEPT_PLACES) {
      return new Span(start, end, count, null);
    }
    List<Occurrence> places = new ArrayList<>();
    if (limit > 0) {
      index.locate(sought, limit, places::add);
    }
    return new Span(start, end, count, places);
  }

  private void reportPlaces(Span span, long limit, Occurrence.Sink sink) throws IOException {
    List<Occurrence> places = span.places();
    if (places == null) {
      index.locate(sought(span.start(), span.end()), limit, sink);
    } else {
      for (Occurrence place : places) {
        sink.accept(place);
      }
    }
  }

  private List<byte[]> sought(int start, int end) {
    return strands == null ? List.of(piece(start, end)) : strands.both(piece(start, end));
  }

  private byte[] piece(int start, int end) {
    int width = index.symbols().bytes();
    return Arrays.copyOfRange(query, start * width, end * width);
  }
}

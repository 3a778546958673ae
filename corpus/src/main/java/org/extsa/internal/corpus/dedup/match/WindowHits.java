package org.extsa.internal.corpus.dedup.match;

import java.io.IOException;
import org.extsa.internal.corpus.dedup.sieve.Haystack;
import org.extsa.internal.gateway.WindowScan;
import org.jspecify.annotations.Nullable;

/**
 * The marked windows of a haystack, joined where they touch, in the positions of the text that it
 * was kept of.
 */
final class WindowHits implements Hits {
  private final WindowScan.Marked marks;
  private final long window;
  private final Haystack.Origin starts;
  private final Haystack.Origin copies;
  private final long copiesFrom;
  private long nextMark;

  /** Only the marks from {@code copiesFrom} on get their copies, since each takes a search. */
  WindowHits(WindowScan.Marked marks, Haystack kept, long window, long copiesFrom)
      throws IOException {
    this.marks = marks;
    this.window = window;
    this.starts = kept.newOrigin();
    this.copies = kept.newOrigin();
    this.copiesFrom = copiesFrom;
    this.nextMark = marks.next();
  }

  @Override
  public @Nullable Hit next() throws IOException {
    if (nextMark == Long.MAX_VALUE) {
      return null;
    }
    long start = nextMark;
    long copy = marks.copy();
    long earliest = copy;
    long end;
    do {
      end = nextMark + window;
      earliest = Math.min(earliest, marks.copy());
      nextMark = marks.next();
    } while (nextMark <= end);
    long from = starts.of(start);
    boolean named = start >= copiesFrom;
    return new Hit(
        from,
        from + end - start,
        named ? copies.of(copy) : 0,
        window,
        named ? copies.of(earliest) : 0);
  }
}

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
  /** Added to a copy that still counts in what was kept. */
  static final long IN_KEPT = 1L << 60;

  private final WindowScan.Marked marks;
  private final long border;
  private final long window;
  private final Haystack.Origin starts;
  private final Haystack.Origin copies;

  private long nextMark;

  WindowHits(WindowScan.Marked marks, Haystack kept, long window) throws IOException {
    this.marks = marks;
    this.window = window;
    this.starts = kept.newOrigin();
    this.copies = kept.newOrigin();
    this.border = kept.border();
    this.nextMark = marks.next();
  }

  /**
   * Returns the position of a hit's copy. That takes a search, so it is left to whoever needs it.
   */
  long placeOf(long copy) throws IOException {
    return copy < IN_KEPT ? copy : copies.of(copy - IN_KEPT);
  }

  @Override
  public @Nullable Hit next() throws IOException {
    if (nextMark == Long.MAX_VALUE) {
      return null;
    }
    long start = nextMark;
    long passed = 0;
    while (nextMark == start + passed && isPassedOver()) {
      passed++;
      nextMark = marks.next();
    }
    if (passed > 0) {
      return Hit.passedOver(starts.of(start), passed);
    }
    long copy = marks.copy();
    long earliest = copy;
    long end = start;
    do {
      if (isPassedOver()) {
        passed++;
      } else {
        end = nextMark + window;
        earliest = Math.min(earliest, marks.copy());
      }
      nextMark = marks.next();
    } while (nextMark <= end);
    long from = starts.of(start);
    return new Hit(
        from,
        from + end - start,
        IN_KEPT + copy,
        window,
        start >= border ? copies.of(earliest) : 0,
        passed);
  }

  /** See {@link SharedWindow}. Only an overlap has marks beyond its border. */
  private boolean isPassedOver() {
    return nextMark >= border && marks.copy() == nextMark;
  }
}

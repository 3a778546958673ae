package org.extsa.internal.corpus.cut;

import java.io.IOException;
import org.extsa.internal.gateway.WindowScan;

/** The stretches that marked windows cover, ascending, with those that touch merged. */
final class Cuts {
  private final WindowScan.Marked marks;
  private final CharacterBorders borders;
  private final long window;
  private long nextMark;
  private long start;
  private long end;

  Cuts(WindowScan.Marked marks, CharacterBorders borders, long window) throws IOException {
    this.marks = marks;
    this.borders = borders;
    this.window = window;
    this.nextMark = marks.next();
  }

  /**
   * Moves to the next cut that starts before a document's end, or returns false.
   *
   * @param characters whether to spare the UTF-8 characters that are only partly covered
   */
  boolean advance(long documentEnd, boolean characters) throws IOException {
    while (nextMark < documentEnd) {
      start = nextMark;
      do {
        end = nextMark + window;
        nextMark = marks.next();
      } while (nextMark <= end);
      if (characters) {
        start = borders.atOrAfter(start);
        end = borders.atOrBefore(end);
      }
      if (start < end) {
        return true;
      }
    }
    return false;
  }

  long start() {
    return start;
  }

  long end() {
    return end;
  }
}

package org.extsa.internal.spark.dedup;

import java.util.BitSet;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** The answers to one partition, by rank. It holds a bit for each window of one segment. */
final class Inbox {
  private final Iterator<byte[]> letters;
  private final BitSet marks = new BitSet();
  private Letter.@Nullable Opened ahead;
  private long start;

  /** The first mark that has not been taken, or -1. */
  private int next = -1;

  Inbox(Iterator<byte[]> letters) {
    this.letters = letters;
  }

  private Letter.@Nullable Opened peek() {
    ahead = ahead == null && letters.hasNext() ? Letter.Opened.of(letters.next()) : ahead;
    return ahead;
  }

  Letter.@Nullable Opened takeIf(Letter.Kind kind) {
    Letter.Opened letter = peek();
    if (letter == null || letter.kind() != kind) {
      return null;
    }
    ahead = null;
    return letter;
  }

  /**
   * Covers what the marked windows of the next document do. A mark in a short document covers all
   * of it.
   */
  void cover(RowPartition.Document document, int window, BitSet covered) {
    while ((next >= 0 || loadSegment()) && start + next < document.position() + document.length()) {
      int end = marks.nextClearBit(next);
      long shift = start - document.position();
      covered.set(
          (int) (shift + next), (int) Math.min(document.length(), shift + end - 1 + window));
      next = marks.nextSetBit(end);
    }
  }

  /** A run that starts in a segment may reach a little beyond it. */
  private boolean loadSegment() {
    for (Letter.Opened letter; next < 0 && (letter = peek()) != null; next = marks.nextSetBit(0)) {
      long segment = segmentOf(letter);
      start = Replies.startOf(segment);
      marks.clear();
      for (; letter != null && segmentOf(letter) == segment; letter = peek()) {
        ahead = null;
        load(letter);
      }
    }
    return next >= 0;
  }

  private static long segmentOf(Letter.Opened letter) {
    return Replies.segmentOf(Letter.positionOf(letter.peek()));
  }

  private void load(Letter.Opened letter) {
    while (letter.hasMore()) {
      long run = letter.number();
      int first = (int) (Letter.positionOf(run) - start);
      if (letter.kind() == Letter.Kind.MARKS) {
        marks.set(first, first + Letter.windowsOf(run));
        continue;
      }
      int copy = (int) (letter.number() - start);
      for (int i = 0; i < Letter.windowsOf(run); i++) {
        marks.set(first + i, marks.get(copy + i));
      }
    }
  }
}

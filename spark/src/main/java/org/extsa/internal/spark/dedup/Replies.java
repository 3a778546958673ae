package org.extsa.internal.spark.dedup;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Gathers marks or aliases into letters, each about one segment of one partition. A partition takes
 * them segment by segment.
 */
final class Replies {
  /** The rank of what a partition needs before any marks. */
  static final long FIRST_RANK = 0;

  private static final int SEGMENT_BITS = 25;
  private static final int LETTER_BYTES = 256 << 10;

  private final Letter.Kind kind;
  private final Consumer<byte[]> sender;
  private @Nullable Letter letter;
  private int partition;
  private long segment;

  Replies(Letter.Kind kind, Consumer<byte[]> sender) {
    this.kind = kind;
    this.sender = sender;
  }

  static long segmentOf(long position) {
    return position >>> SEGMENT_BITS;
  }

  static long startOf(long segment) {
    return segment << SEGMENT_BITS;
  }

  /** Addresses a letter to its partition. A segment's aliases follow its marks. */
  static void send(byte[] content, Outbox outbox) {
    Letter.Opened letter = Letter.Opened.of(content);
    long rank =
        FIRST_RANK
            + 1
            + 2 * segmentOf(Letter.positionOf(letter.peek()))
            + (letter.kind() == Letter.Kind.ALIASES ? 1 : 0);
    outbox.post(letter.partition(), rank, content);
  }

  /** Adds a run, and returns the letter for the rest of its item. */
  Letter add(int ofPartition, long position, int windows) {
    if (letter == null
        || ofPartition != partition
        || segmentOf(position) != segment
        || letter.size() >= LETTER_BYTES) {
      flush();
      partition = ofPartition;
      segment = segmentOf(position);
      letter = new Letter(kind, partition);
    }
    letter.add(Letter.run(position, windows));
    return letter;
  }

  void flush() {
    if (letter != null) {
      sender.accept(letter.seal());
      letter = null;
    }
  }
}

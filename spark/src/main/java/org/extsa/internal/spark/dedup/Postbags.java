package org.extsa.internal.spark.dedup;

import java.util.stream.Stream;

/**
 * Deals a partition's items to the sorters, through a letter for each. Together those take a
 * quarter of the memory.
 */
final class Postbags {
  private static final int SEQUENCE_BITS = 23;
  private static final int LEAST_BYTES = 256;
  private static final int MOST_BYTES = 1 << 20;

  private final Outbox outbox;
  private final int partition;
  private final Letter[] letters;
  private final int[] sent;
  private final long letterBytes;
  private int rest;

  Postbags(Outbox outbox, Letter.Kind kind, int partition, int sorters, long memory) {
    this.outbox = outbox;
    this.partition = partition;
    this.letters =
        Stream.generate(() -> new Letter(kind, partition)).limit(sorters).toArray(Letter[]::new);
    this.sent = new int[sorters];
    // An array that grows may be twice as long as its content.
    this.letterBytes = Math.max(LEAST_BYTES, Math.min(MOST_BYTES, memory / 8 / sorters));
  }

  /** Returns the letter to which the next item for a sorter is added. */
  Letter to(int sorter) {
    if (letters[sorter].size() >= letterBytes) {
      send(sorter);
    }
    return letters[sorter];
  }

  private void send(int sorter) {
    if (sent[sorter] == 1 << SEQUENCE_BITS) {
      throw new IllegalStateException(
          "partition " + partition + " is too large for the memory; repartition the dataset");
    }
    outbox.post(sorter, (long) partition << SEQUENCE_BITS | sent[sorter]++, letters[sorter].seal());
  }

  /** Sends one of the last letters, or returns false. */
  boolean sendRest() {
    while (rest < letters.length && !letters[rest].hasItems()) {
      rest++;
    }
    if (rest < letters.length) {
      send(rest);
    }
    return rest < letters.length;
  }
}

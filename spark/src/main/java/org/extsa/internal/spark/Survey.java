package org.extsa.internal.spark;

import java.io.Serializable;
import java.util.Iterator;
import org.extsa.internal.io.Checksums;

/** The size of a partition's documents as packed text, and a checksum that their order changes. */
record Survey(long bytes, long checksum) implements Serializable {
  static final Survey EMPTY = new Survey(0, 0);

  private static final long ODD_MULTIPLIER = 0x9e3779b97f4a7c15L;

  /** Returns a document's bytes with its separator, above a checksum of its item. */
  static long markOf(byte[] item, BuildSettings settings) {
    long bytes = (long) settings.documentBytes(item) + settings.symbols().bytes();
    return bytes << Integer.SIZE | Integer.toUnsignedLong(Checksums.of(item, 0, item.length));
  }

  static long[] marksOf(byte[] batch, BuildSettings settings) {
    return Batch.ofBytes(batch).items().stream()
        .mapToLong(item -> markOf(item, settings))
        .toArray();
  }

  static long bytesOf(long mark) {
    return mark >>> Integer.SIZE;
  }

  Survey plus(long mark) {
    return new Survey(bytes + bytesOf(mark), (checksum + mark + 1) * ODD_MULTIPLIER);
  }

  long[] toNumbers() {
    return new long[] {bytes, checksum};
  }

  static Survey ofNumbers(long[] numbers) {
    return new Survey(numbers[0], numbers[1]);
  }

  static Survey of(Iterator<long[]> marks) {
    Survey survey = EMPTY;
    while (marks.hasNext()) {
      for (long mark : marks.next()) {
        survey = survey.plus(mark);
      }
    }
    return survey;
  }
}

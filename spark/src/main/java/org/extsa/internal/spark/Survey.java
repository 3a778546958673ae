package org.extsa.internal.spark;

import java.io.Serializable;
import java.util.Iterator;
import org.extsa.SymbolType;
import org.extsa.internal.io.Checksums;

/** The size of a partition's documents as packed text, and a checksum that their order changes. */
record Survey(long bytes, long checksum) implements Serializable {
  static final Survey EMPTY = new Survey(0, 0);

  private static final long ODD_MULTIPLIER = 0x9e3779b97f4a7c15L;

  Survey plus(byte[] document, SymbolType symbols) {
    long mark =
        (long) document.length << Integer.SIZE
            | Integer.toUnsignedLong(Checksums.of(document, 0, document.length));
    return new Survey(
        bytes + document.length + symbols.bytes(), (checksum + mark + 1) * ODD_MULTIPLIER);
  }

  long[] toNumbers() {
    return new long[] {bytes, checksum};
  }

  static Survey ofNumbers(long[] numbers) {
    return new Survey(numbers[0], numbers[1]);
  }

  static Survey of(Iterator<byte[]> batches, SymbolType symbols) {
    Survey survey = EMPTY;
    while (batches.hasNext()) {
      for (byte[] document : Batch.ofBytes(batches.next()).items()) {
        survey = survey.plus(document, symbols);
      }
    }
    return survey;
  }
}

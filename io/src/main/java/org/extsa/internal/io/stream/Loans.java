package org.extsa.internal.io.stream;

import org.extsa.internal.io.Bits;

/**
 * Reads the records that {@link RecordCursors#lend} has copied. A <em>place</em> in them is one
 * word, so each thread can keep its own for every stream.
 */
public record Loans(long mask, long advance) {
  public static final int MAX_RECORDS = 1 << 27;

  private static final long NO_MARK_AHEAD = (long) MAX_RECORDS << RecordCursors.LEFT_SHIFT;

  /** Returns the place so many records further on. */
  public long skip(long place, long records) {
    long next = place + records * advance;
    return next >> RecordCursors.LEFT_SHIFT < -1 ? next + NO_MARK_AHEAD : next;
  }

  public long record(byte[] lent, long place) {
    return Bits.unpack(lent, place & RecordCursors.BIT_MASK, mask);
  }

  /**
   * Reads the next record of each of {@code streams[from..to)} and writes it {@code shift} bits
   * above its stream's number. Returns {@code to}, or stops at a marked record and returns its
   * index.
   */
  public int readUntilMark(
      byte[] lent, long[] places, char[] streams, int from, int to, int shift, long[] target) {
    long recordMask = mask;
    long stride = advance;
    int i = from;
    for (; i < to; i++) {
      int stream = streams[i];
      long place = places[stream];
      if (place < 0) {
        break;
      }
      places[stream] = place + stride;
      target[i] = Bits.unpack(lent, place & RecordCursors.BIT_MASK, recordMask) << shift | stream;
    }
    return i;
  }
}

package org.extsa.internal.io.stream;

import org.extsa.internal.io.Bits;

/**
 * Reads the tuples that {@link TupleCursors#lend} has copied. A <em>place</em> in them is one word,
 * so each thread can keep its own for every stream.
 */
public record Loans(byte[] lent, long mask, long advance) {

  public static final int MAX_TUPLES = 1 << 27;

  /** Returns the place so many tuples further on. */
  public long skip(long place, long tuples) {
    return place + tuples * advance;
  }

  /**
   * Loads the cache lines of so many tuples, which another core may have written. These misses
   * overlap, whereas each would stall the reading. The result only keeps the loads alive.
   */
  public int touch(long place, int tuples) {
    int first = (int) ((place & TupleCursors.BIT_MASK) >>> 3);
    int last = (int) ((skip(place, tuples - 1L) & TupleCursors.BIT_MASK) >>> 3);
    int end = Math.max(first, last);
    int sum = lent[end];
    for (int at = Math.min(first, last); at < end; at += TupleCursors.LINE_BYTES) {
      sum += lent[at];
    }
    return sum;
  }

  public long tuple(long place) {
    return Bits.unpack(lent, place & TupleCursors.BIT_MASK, mask);
  }

  /**
   * For each of {@code items[from..to)}, whose masked bits are a stream, reads the tuple that lies
   * its turn after that stream's place. Returns {@code to}, or stops at a marked tuple and returns
   * its index.
   */
  public int readUntilMark(
      long[] places, long[] items, int streamMask, int[] turns, int from, int to, long[] target) {
    byte[] bytes = lent;
    long tupleMask = mask;
    long stride = advance;
    int i = from;
    for (; i < to; i++) {
      long place = places[(int) items[i] & streamMask] + turns[i] * stride;
      if (place >> TupleCursors.LEFT_SHIFT == -1) {
        break;
      }
      target[i] = Bits.unpack(bytes, place & TupleCursors.BIT_MASK, tupleMask);
    }
    return i;
  }
}

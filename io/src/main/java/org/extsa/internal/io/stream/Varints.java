package org.extsa.internal.io.stream;

import org.extsa.internal.io.Bits;

/** Non-negative numbers in seven bits a byte, lowest first. */
public final class Varints {
  /** The most bytes that a number takes. */
  public static final int MAX_BYTES = 9;

  private Varints() {}

  /** Writes a number and returns the position after it. */
  public static int put(byte[] bytes, int position, long value) {
    int at = position;
    long rest = value;
    while (rest >= 0x80) {
      bytes[at++] = (byte) (rest | 0x80);
      rest >>>= 7;
    }
    bytes[at] = (byte) rest;
    return at + 1;
  }

  /** Reads a number, which takes {@link #length} bytes. */
  public static long get(byte[] bytes, int position) {
    long value = 0;
    for (int at = position, shift = 0; ; at++, shift += 7) {
      value |= (bytes[at] & 0x7fL) << shift;
      if (bytes[at] >= 0) {
        return value;
      }
    }
  }

  public static int length(long value) {
    return (70 - Long.numberOfLeadingZeros(value | 1)) / 7;
  }

  /** Returns the most bytes that {@code count} numbers take whose sum is at most {@code sum}. */
  public static long bound(long count, long sum) {
    // Length is at most 1 + log2(value + 1) / 7, which is concave, so equal values are the worst.
    return count == 0 ? 0 : count + Bits.ceilDiv(count * Bits.toCount(sum / count + 2), 7);
  }
}

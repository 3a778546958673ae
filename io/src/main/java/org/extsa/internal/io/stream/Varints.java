package org.extsa.internal.io.stream;

import org.extsa.internal.io.Bits;

/**
 * Non-negative numbers in seven bits a byte, lowest first. Up to four bytes they take no branch on
 * their length, and touch four bytes whatever it is.
 */
public final class Varints {
  /** The most bytes that a number takes. */
  public static final int MAX_BYTES = 9;

  private static final int MORE = 0x80808080;

  private Varints() {}

  /** Writes a number and returns the position after it. */
  public static int put(byte[] bytes, int position, long value) {
    if (value >>> 28 != 0) {
      return putLarge(bytes, position, value);
    }
    int length = length(value);
    int halves = ((int) value & 0x3fff) | ((int) value << 2 & 0x3fff0000);
    int spread = halves + (halves & 0x3f803f80);
    Bits.putInt(bytes, position, spread | (0x808080 >>> (32 - 8 * length)));
    return position + length;
  }

  private static int putLarge(byte[] bytes, int position, long value) {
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
    int word = Bits.getInt(bytes, position);
    int ends = ~word & MORE;
    if (ends == 0) {
      return getLarge(bytes, position);
    }
    int spread = word & (ends ^ (ends - 1));
    int halves = (spread & 0x007f007f) | (spread >>> 1 & 0x3f803f80);
    return (halves & 0x3fff) | (halves >>> 2 & 0x0fffc000);
  }

  private static long getLarge(byte[] bytes, int position) {
    long value = 0;
    for (int at = position, shift = 0; ; at++, shift += 7) {
      value |= (bytes[at] & 0x7fL) << shift;
      if (bytes[at] >= 0) {
        return value;
      }
    }
  }

  /** Returns the length of a number, without waiting for its value. It touches eight bytes. */
  public static int lengthAt(byte[] bytes, int position) {
    return (Long.numberOfTrailingZeros(~Bits.getLong(bytes, position) & 0x8080808080808080L) >>> 3)
        + 1;
  }

  public static int length(long value) {
    // 37 / 256 is a seventh, for numbers this small.
    return (70 - Long.numberOfLeadingZeros(value | 1)) * 37 >>> 8;
  }

  /** Returns the most bytes that {@code count} numbers take whose sum is at most {@code sum}. */
  public static long bound(long count, long sum) {
    // Length is at most 1 + log2(value + 1) / 7, which is concave, so equal values are the worst.
    return count == 0 ? 0 : count + Bits.ceilDiv(count * Bits.toCount(sum / count + 2), 7);
  }
}

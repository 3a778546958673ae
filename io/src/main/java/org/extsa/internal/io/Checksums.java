package org.extsa.internal.io;

import java.util.zip.CRC32C;

/** CRC-32C of whole arrays, and of concatenations from the checksums of their parts. */
public final class Checksums {
  /** The Castagnoli polynomial, with the coefficient of x^0 in the top bit. */
  private static final int POLYNOMIAL = 0x82f63b78;

  private static final int ONE = 1 << 31;

  /** Entry k is x^(8 * 2^k). */
  private static final int[] POWERS = new int[Long.SIZE];

  static {
    POWERS[0] = ONE >>> 8;
    for (int k = 1; k < POWERS.length; k++) {
      POWERS[k] = multiply(POWERS[k - 1], POWERS[k - 1]);
    }
  }

  private Checksums() {}

  public static int of(byte[] bytes, int offset, int length) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, offset, length);
    return (int) crc.getValue();
  }

  /** Returns the checksum of two parts joined: the first times x^(8 length), plus the second. */
  public static int join(int first, int second, long secondLength) {
    return followedBy(first, secondLength) ^ second;
  }

  /**
   * Returns what a part adds to the checksum of a whole in which so many bytes follow it. That
   * checksum is the exclusive or of those of its parts, in any order.
   */
  public static int followedBy(int part, long bytes) {
    int shifted = part;
    for (long rest = bytes; rest != 0; rest &= rest - 1) {
      shifted = multiply(shifted, POWERS[Long.numberOfTrailingZeros(rest)]);
    }
    return shifted;
  }

  private static int multiply(int left, int right) {
    int product = 0;
    int term = right;
    for (int rest = left; rest != 0; rest <<= 1) {
      product ^= term & (rest >> 31);
      term = (term >>> 1) ^ (POLYNOMIAL & -(term & 1));
    }
    return product;
  }
}

package org.extsa.internal.io;

import java.util.zip.CRC32C;

/** CRC-32C of whole arrays, and of concatenations from the checksums of their parts. */
public final class Checksums {
  /** The Castagnoli polynomial, with the coefficient of x^0 in the top bit. */
  private static final int POLYNOMIAL = 0x82f63b78;

  private static final int ONE = 1 << 31;

  private Checksums() {}

  public static int of(byte[] bytes, int offset, int length) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, offset, length);
    return (int) crc.getValue();
  }

  /** Returns the checksum of two parts joined: the first times x^(8 length), plus the second. */
  public static int join(int first, int second, long secondLength) {
    int shifted = first;
    int power = ONE >>> 8;
    for (long rest = secondLength; rest != 0; rest >>>= 1) {
      if ((rest & 1) != 0) {
        shifted = multiply(shifted, power);
      }
      power = multiply(power, power);
    }
    return shifted ^ second;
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

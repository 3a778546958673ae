package org.extsa.internal.io;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Unaligned access to byte arrays, and the arithmetic of bit widths. */
public final class Bits {
  /** Bytes that a buffer needs past its content, since every access touches a whole word. */
  public static final int SLACK = 8;

  /** The widest value that one word holds wherever in a byte it starts. */
  public static final int MAX_PACKED = 56;

  private static final VarHandle LONG =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle INT =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

  private Bits() {}

  /** Reads eight bytes, little-endian. */
  public static long getLong(byte[] bytes, int at) {
    return (long) LONG.get(bytes, at);
  }

  public static void putLong(byte[] bytes, int at, long value) {
    LONG.set(bytes, at, value);
  }

  public static int getInt(byte[] bytes, int at) {
    return (int) INT.get(bytes, at);
  }

  public static void putInt(byte[] bytes, int at, int value) {
    INT.set(bytes, at, value);
  }

  /** Reads the packed value that starts at a bit position. */
  public static long unpack(byte[] bytes, long bit, long mask) {
    return (getLong(bytes, (int) (bit >>> 3)) >>> (bit & 7)) & mask;
  }

  /** Fills {@code target[from..to)} with the masked words that lie {@code stride} bytes apart. */
  public static void widen(
      byte[] bytes, int first, int stride, long mask, long[] target, int from, int to) {
    for (int i = from, at = first; i < to; i++, at += stride) {
      target[i] = getLong(bytes, at) & mask;
    }
  }

  /**
   * Writes {@code values[from..to)}, each plus {@code addend}, as words {@code stride} bytes apart.
   */
  public static void narrow(
      long[] values, int from, int to, long addend, byte[] bytes, int first, int stride) {
    for (int i = from, at = first; i < to; i++, at += stride) {
      putLong(bytes, at, values[i] + addend);
    }
  }

  /** Returns the bits needed for the values below {@code count}: 0 for one value. */
  public static int toCount(long count) {
    return count <= 1 ? 0 : 64 - Long.numberOfLeadingZeros(count - 1);
  }

  /** Returns a word whose low {@code bits} bits, 0 to 64, are set. */
  public static long mask(int bits) {
    return bits == 64 ? -1 : (1L << bits) - 1;
  }

  /** Returns the quotient of non-negative numbers, rounded up. */
  public static long ceilDiv(long dividend, long divisor) {
    return (dividend + divisor - 1) / divisor;
  }
}

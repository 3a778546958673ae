package org.extsa.internal.io.stream;

import org.extsa.internal.io.Bits;

/** The loops that pack and unpack bits. A buffer's bits past the packed ones are overwritten. */
public final class Packing {
  /** Two values of so many bits are packed as one. */
  static final int PAIR_BITS = Bits.MAX_PACKED / 2;

  private static final int QUAD_BITS = Bits.MAX_PACKED / 4;

  private Packing() {}

  /** Packs the low bits of {@code values[from..to)} from bit {@code used} on. */
  static void pack(long[] values, int from, int to, byte[] bytes, long used, int bits) {
    int grouped = from;
    if (bits <= QUAD_BITS) {
      grouped += (to - from) & ~3;
      packQuads(values, from, grouped, bytes, used, bits);
    } else if (bits <= PAIR_BITS) {
      grouped += (to - from) & ~1;
      packPairs(values, from, grouped, bytes, used, bits);
    }
    packEach(values, grouped, to, bytes, used + (long) (grouped - from) * bits, bits);
  }

  private static void packEach(long[] values, int from, int to, byte[] bytes, long used, int bits) {
    long mask = Bits.mask(bits);
    int at = (int) (used >>> 3);
    int pending = (int) (used & 7);
    long word = bytes[at] & Bits.mask(pending);
    for (int i = from; i < to; i++) {
      word |= (values[i] & mask) << pending;
      pending += bits;
      Bits.putLong(bytes, at, word);
      at += pending >>> 3;
      word >>>= pending & ~7;
      pending &= 7;
    }
  }

  private static void packPairs(
      long[] values, int from, int to, byte[] bytes, long used, int bits) {
    long mask = Bits.mask(bits);
    int at = (int) (used >>> 3);
    int pending = (int) (used & 7);
    long word = bytes[at] & Bits.mask(pending);
    for (int i = from; i < to; i += 2) {
      word |= ((values[i + 1] & mask) << bits | (values[i] & mask)) << pending;
      pending += 2 * bits;
      Bits.putLong(bytes, at, word);
      at += pending >>> 3;
      word >>>= pending & ~7;
      pending &= 7;
    }
  }

  private static void packQuads(
      long[] values, int from, int to, byte[] bytes, long used, int bits) {
    long mask = Bits.mask(bits);
    int at = (int) (used >>> 3);
    int pending = (int) (used & 7);
    long word = bytes[at] & Bits.mask(pending);
    for (int i = from; i < to; i += 4) {
      long quad = (values[i + 3] & mask) << bits | (values[i + 2] & mask);
      quad = (quad << bits | (values[i + 1] & mask)) << bits | (values[i] & mask);
      word |= quad << pending;
      pending += 4 * bits;
      Bits.putLong(bytes, at, word);
      at += pending >>> 3;
      word >>>= pending & ~7;
      pending &= 7;
    }
  }

  /** Packs values that fit their bits, at most {@link #PAIR_BITS}, taking every step-th. */
  static void pack(
      int[] values, int first, int step, int count, byte[] bytes, long used, int bits) {
    int at = (int) (used >>> 3);
    int pending = (int) (used & 7);
    long word = bytes[at] & Bits.mask(pending);
    int i = first;
    for (int pairs = count / 2; pairs > 0; pairs--, i += 2 * step) {
      word |= ((long) values[i + step] << bits | values[i]) << pending;
      pending += 2 * bits;
      Bits.putLong(bytes, at, word);
      at += pending >>> 3;
      word >>>= pending & ~7;
      pending &= 7;
    }
    if (count % 2 == 1) {
      Bits.putLong(bytes, at, word | (long) values[i] << pending);
    }
  }

  /** Packs values that fit their bits, at most 16, from the start of {@code bytes}. */
  public static void pack(char[] values, int from, int count, byte[] bytes, int bits) {
    int quads = count / 4;
    long bit = 0;
    long carry = 0;
    for (int i = from; i < from + 4 * quads; i += 4) {
      long low = (long) values[i + 1] << bits | values[i];
      long high = (long) values[i + 3] << bits | values[i + 2];
      // Four values start at a whole or a half byte, and fit the word there.
      long word = (high << 2 * bits | low) << (bit & 7) | carry;
      Bits.putLong(bytes, (int) (bit >>> 3), word);
      long next = bit + 4L * bits;
      carry = word >>> ((next & ~7L) - (bit & ~7L)) & (15 * (next >>> 2 & 1));
      bit = next;
    }
    for (int i = count - 1, shift = (count % 4 - 1) * bits; shift >= 0; i--, shift -= bits) {
      carry |= (long) values[from + i] << (bit & 7) << shift;
    }
    Bits.putLong(bytes, (int) (bit >>> 3), carry);
  }

  /** Unpacks values of at most 16 bits, and up to three more to make a multiple of four. */
  public static void unpack(byte[] bytes, int bits, char[] target, int count) {
    int mask = (1 << bits) - 1;
    long bit = 0;
    for (int i = 0; i < count; i += 4, bit += 4L * bits) {
      long quad = Bits.unpack(bytes, bit, -1);
      target[i] = (char) (quad & mask);
      quad >>>= bits;
      target[i + 1] = (char) (quad & mask);
      quad >>>= bits;
      target[i + 2] = (char) (quad & mask);
      target[i + 3] = (char) (quad >>> bits & mask);
    }
  }

  /** Unpacks into {@code target[from..to)}, from a bit on, moving by {@code step} bits. */
  static void unpack(byte[] bytes, long first, int step, long[] target, int from, int to) {
    int bits = Math.abs(step);
    long mask = Bits.mask(bits);
    int i = from;
    long bit = first;
    if (step < 0 && bits <= QUAD_BITS) {
      for (; i < to - 3; i += 4, bit += 4L * step) {
        long quad = Bits.unpack(bytes, bit + 3L * step, -1);
        target[i + 3] = quad & mask;
        quad >>>= bits;
        target[i + 2] = quad & mask;
        quad >>>= bits;
        target[i + 1] = quad & mask;
        target[i] = (quad >>> bits) & mask;
      }
    }
    for (; i < to; i++, bit += step) {
      target[i] = Bits.unpack(bytes, bit, mask);
    }
  }
}

package org.extsa.internal.io.stream;

import org.extsa.internal.io.Bits;

/** The loops that pack and unpack bits. A buffer's bits past the packed ones are overwritten. */
public final class Packing {
  /** Two values of so many bits are packed as one. */
  static final int PAIR_BITS = Bits.MAX_PACKED / 2;

  private Packing() {}

  /** Packs the low bits of {@code values[from..to)} from bit {@code used} on. */
  public static void pack(long[] values, int from, int to, byte[] bytes, long used, int bits) {
    int grouped = from;
    if (bits <= PAIR_BITS) {
      grouped += (to - from) & ~1;
      packPairs(values, from, grouped, bytes, used, bits);
    }
    packEach(values, grouped, to, bytes, used + (long) (grouped - from) * bits, bits);
  }

  private static void packEach(long[] values, int from, int to, byte[] bytes, long used, int bits) {
    long mask = Bits.mask(bits);
    long bit = used;
    long rest = restAt(bytes, used);
    for (int i = from; i < to; i++, bit += bits) {
      rest = put(bytes, bit, rest, values[i] & mask, bits);
    }
  }

  /** A product takes the place of a shift, since only one register can count those. */
  private static void packPairs(
      long[] values, int from, int to, byte[] bytes, long used, int bits) {
    long unit = 1L << bits;
    long mask = unit - 1;
    int step = 2 * bits;
    long bit = used;
    long rest = restAt(bytes, used);
    for (int i = from; i < to; i += 2, bit += step) {
      rest = put(bytes, bit, rest, (values[i + 1] & mask) * unit | values[i] & mask, step);
    }
  }

  /** Packs values that fit their bits, which are {@link #PAIR_BITS} at most. */
  static void pack(int[] values, int from, int to, byte[] bytes, long used, int bits) {
    long unit = 1L << bits;
    int step = 2 * bits;
    long bit = used;
    long rest = restAt(bytes, used);
    int paired = to - (to - from & 1);
    for (int i = from; i < paired; i += 2, bit += step) {
      rest = put(bytes, bit, rest, values[i + 1] * unit | values[i], step);
    }
    if (paired < to) {
      put(bytes, bit, rest, values[paired], bits);
    }
  }

  /** Returns the bits before one, in its byte. */
  private static long restAt(byte[] bytes, long bit) {
    return bytes[(int) (bit >>> 3)] & Bits.mask((int) bit & 7);
  }

  /** Writes a value at a bit, behind the {@link #restAt rest} there, and returns the next rest. */
  private static long put(byte[] bytes, long bit, long rest, long value, int bits) {
    int pending = (int) bit & 7;
    long word = rest | value << pending;
    Bits.putLong(bytes, (int) (bit >>> 3), word);
    return word >>> (pending + bits & ~7);
  }

  /** Unpacks into {@code target[from..to)}, from a bit on, moving by {@code step} bits. */
  public static void unpack(byte[] bytes, long first, int step, long[] target, int from, int to) {
    int bits = Math.abs(step);
    int grouped = from;
    if (bits <= PAIR_BITS) {
      grouped += (to - from) & ~1;
      unpackPairs(bytes, first, step, target, from, grouped);
    }
    long mask = Bits.mask(bits);
    long bit = first + (long) (grouped - from) * step;
    for (int i = grouped; i < to; i++, bit += step) {
      target[i] = Bits.unpack(bytes, bit, mask);
    }
  }

  private static void unpackPairs(
      byte[] bytes, long first, int step, long[] target, int from, int to) {
    int bits = Math.abs(step);
    long mask = Bits.mask(bits);
    if (step > 0) {
      long bit = first;
      for (int i = from; i < to; i += 2, bit += 2L * step) {
        long pair = Bits.unpack(bytes, bit, -1);
        target[i] = pair & mask;
        target[i + 1] = pair >>> bits & mask;
      }
    } else {
      long bit = first + step;
      for (int i = from; i < to; i += 2, bit += 2L * step) {
        long pair = Bits.unpack(bytes, bit, -1);
        target[i + 1] = pair & mask;
        target[i] = pair >>> bits & mask;
      }
    }
  }
}

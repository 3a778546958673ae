package org.extsa.internal.index.lcp;

import java.io.IOException;
import java.util.Arrays;
import org.extsa.internal.index.permute.ArrayContext;

/**
 * The terminators of a segment, a bit for each symbol. A match ends at the terminator of the
 * smaller suffix; that of the larger cannot come first. A plain array has none, and takes no RAM.
 */
final class Stops {
  /** Documents may be far longer than their matches, so a search looks only so far. */
  private static final int LOOK_AHEAD_BYTES = 1 << 10;

  private final ArrayContext context;
  private final int shift;
  private final long[] bits;
  private long start;

  Stops(ArrayContext context, long capacity) {
    this.context = context;
    this.shift = Integer.numberOfTrailingZeros(context.symbolBytes());
    this.bits = new long[context.terminated() == null ? 0 : (int) (capacity / Long.SIZE) + 1];
  }

  /** Returns the part of so many bytes that the text may take, beside its stops. */
  static long textBytesWithin(ArrayContext context, long bytes) {
    return context.terminated() == null
        ? bytes
        : bytes - bytes / (Byte.SIZE * context.symbolBytes() + 1);
  }

  /** Moves to the positions {@code from..to-1}. */
  void load(long from, long to) throws IOException {
    start = from;
    Arrays.fill(bits, 0);
    context.forEachTerminator(
        from, to, (any, end) -> bits[(int) (end - from >>> 6)] |= 1L << end - from);
  }

  /**
   * Returns how many of the {@code most} bytes from an offset of the text on may be compared next.
   * That is 0 only at a terminator, or if {@code most} is.
   */
  int clip(long offset, int most) {
    if (bits.length == 0) {
      return most;
    }
    long first = (offset >> shift) - start;
    long end = first + (Math.min(most, LOOK_AHEAD_BYTES) >> shift);
    for (long at = first; at < end; at = (at | Long.SIZE - 1) + 1) {
      long ahead = bits[(int) (at >>> 6)] >>> at;
      if (ahead != 0) {
        end = Math.min(end, at + Long.numberOfTrailingZeros(ahead));
      }
    }
    return (int) (end - first << shift);
  }
}

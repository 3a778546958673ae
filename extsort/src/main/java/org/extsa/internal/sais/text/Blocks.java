package org.extsa.internal.sais.text;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.stream.StateReader;
import org.extsa.internal.io.stream.StateWriter;

/**
 * The borders of a level's blocks.
 *
 * <p>Every level has the same number of blocks: a block holds the names of the LMS substrings that
 * start in the same block one level up. So a block can be empty.
 */
public final class Blocks {
  private final long[] starts;

  private Blocks(long[] starts) {
    this.starts = starts;
  }

  /** Cuts a text into blocks of one size, the last one shorter. An empty text has one block. */
  public static Blocks even(long length, int size) {
    long[] starts = new long[Math.toIntExact(Math.max(1, Bits.ceilDiv(length, size))) + 1];
    Arrays.setAll(starts, block -> Math.min(length, (long) block * size));
    return new Blocks(starts);
  }

  public static Blocks ofSizes(int[] sizes) {
    long[] starts = new long[sizes.length + 1];
    for (int block = 0; block < sizes.length; block++) {
      starts[block + 1] = starts[block] + sizes[block];
    }
    return new Blocks(starts);
  }

  void save(StateWriter out) throws IOException {
    out.numbers(starts);
  }

  static Blocks load(StateReader in) throws IOException {
    return new Blocks(in.numbers());
  }

  public int count() {
    return starts.length - 1;
  }

  /** Returns the bits of a block's number. */
  public int numberBits() {
    return Math.max(1, Bits.toCount(count()));
  }

  public long textLength() {
    return starts[count()];
  }

  /** Returns a block's first position; that of block {@link #count} is the text's length. */
  public long start(int block) {
    return starts[block];
  }

  public int size(int block) {
    return (int) (starts[block + 1] - starts[block]);
  }

  public int maxSize() {
    return IntStream.range(0, count()).map(this::size).max().orElse(0);
  }

  /** Returns the block that holds the position before this block's start, or -1. */
  public int before(int block) {
    return starts[block] == 0 ? -1 : at(starts[block] - 1);
  }

  /** Returns the block that holds a position; in an empty text, the last. */
  public int at(long position) {
    int low = 0;
    for (int high = count(); high - low > 1; ) {
      int middle = (low + high) >>> 1;
      if (starts[middle] <= position) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }
}

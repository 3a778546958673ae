package org.extsa.internal.sais.unfold;

import java.io.IOException;
import java.util.Arrays;
import org.extsa.internal.io.Bits;
import org.extsa.internal.sais.plan.MemoryPlan;

/** One thread's means to sort ranges of rare entries by ending, into the gaps of the array. */
final class RangeSorter {
  /** An entry as it is stored, and as a word. */
  private static final int BYTES_PER_ENTRY = 2 * Long.BYTES;

  private static final int MAX_ENTRIES = 1 << 27;

  private final BucketMap layout;
  private final RareEntries rare;
  private final Canvas.Pen pen;
  private final byte[] stored;
  private final long[] sorted;
  private final int[] ends;

  RangeSorter(BucketMap layout, RareEntries rare, Canvas.Pen pen) {
    this.layout = layout;
    this.rare = rare;
    this.pen = pen;
    this.sorted = new long[largest(layout.ranges().entries())];
    this.stored = new byte[sorted.length * layout.rareBytes() + Bits.SLACK];
    this.ends = new int[largest(layout.ranges().spans()) + 1];
  }

  private static int largest(long[] values) {
    return (int) Arrays.stream(values).max().orElse(0);
  }

  /** Returns the most entries of a range. */
  static long mostEntries(MemoryPlan.Unfolding plan) {
    return Math.min(MAX_ENTRIES, plan.dealBytes() / BYTES_PER_ENTRY);
  }

  static long bytes(BucketMap layout) {
    return (long) BYTES_PER_ENTRY * largest(layout.ranges().entries())
        + (long) Integer.BYTES * largest(layout.ranges().spans());
  }

  void sort(int range) throws IOException {
    int entries = (int) layout.ranges().entries()[range];
    int span = (int) layout.ranges().spans()[range];
    rare.read(range, stored);
    Arrays.fill(ends, 0, span + 1, 0);
    count(entries, layout.rareBytes(), layout.code().bits());
    for (int index = 1; index < span; index++) {
      ends[index] += ends[index - 1];
    }
    scatter(entries, layout.rareBytes(), layout.code().bits());
    write(range, entries);
  }

  /** Counts each ending's entries in the place after its own. */
  private void count(int entries, int stride, int codeBits) {
    long mask = Bits.mask(Byte.SIZE * stride);
    for (int i = 0, at = 0; i < entries; i++, at += stride) {
      ends[(int) ((Bits.getLong(stored, at) & mask) >>> codeBits) + 1]++;
    }
  }

  /** Before, {@link #ends} has where each ending's entries start, and afterwards where they end. */
  private void scatter(int entries, int stride, int codeBits) {
    long mask = Bits.mask(Byte.SIZE * stride);
    long codeMask = Bits.mask(codeBits);
    for (int i = 0, at = 0; i < entries; i++, at += stride) {
      long entry = Bits.getLong(stored, at) & mask;
      sorted[ends[(int) (entry >>> codeBits)]++] = entry & codeMask;
    }
  }

  /** Writes the sorted entries around the buckets of the frequent endings among them. */
  private void write(int range, int entries) throws IOException {
    BucketMap.Frequent frequent = layout.frequent();
    long firstName = layout.ranges().names()[range];
    long rank = layout.ranges().ranks()[range];
    int done = 0;
    int end = layout.frequentUpTo(range);
    for (int next = layout.frequentBefore(range); next < end; next++) {
      int before = ends[(int) (frequent.names()[next] - firstName)];
      pen.write(rank, sorted, done, before, 0);
      done = before;
      rank = frequent.ranks()[next] + frequent.weights()[next];
    }
    pen.write(rank, sorted, done, entries, 0);
    pen.flush();
  }
}

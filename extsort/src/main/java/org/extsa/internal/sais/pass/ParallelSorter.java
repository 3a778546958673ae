package org.extsa.internal.sais.pass;

import java.io.IOException;
import java.util.Arrays;
import org.extsa.internal.io.Bits;
import org.extsa.internal.primitive.RadixSorter;
import org.extsa.internal.sais.queue.Chunks;

/** The stable sort of {@link RadixSorter}, with each chunk counting and moving its own values. */
final class ParallelSorter {
  private static final int WIDEST_DIGIT = 15;
  private static final int VALUES_PER_COUNTER_BITS = 2;

  private final Chunks chunks;
  private final RadixSorter alone = new RadixSorter();
  private final int[][] cursors;
  private final int[] totals;

  /** Prepares for so many values. */
  ParallelSorter(Chunks chunks, int capacity) {
    this.chunks = chunks;
    this.totals = new int[1 << widestDigit(capacity / chunks.most())];
    this.cursors = new int[chunks.most()][totals.length];
  }

  /** One wide digit is quicker than two, as long as its counters are few beside the values. */
  private static int widestDigit(int chunkValues) {
    return Math.max(
        RadixSorter.MAX_DIGIT_BITS,
        Math.min(WIDEST_DIGIT, Bits.toCount(chunkValues) - VALUES_PER_COUNTER_BITS));
  }

  /** Sorts by bits {@code [low, high)}, and says whether the result has ended up in the spare. */
  boolean sortsIntoSpare(long[] values, long[] spare, int count, int low, int high)
      throws IOException {
    if (chunks.areFew(count)) {
      alone.sort(values, spare, 0, count, low, high);
      return false;
    }
    int widest = Math.min(Bits.toCount(totals.length), widestDigit(count / chunks.of(count)));
    int passes = (int) Bits.ceilDiv(high - low, widest);
    int digitBits = (int) Bits.ceilDiv(high - low, passes);
    for (int pass = 0; pass < passes; pass++) {
      long[] source = pass % 2 == 0 ? values : spare;
      long[] target = pass % 2 == 0 ? spare : values;
      int shift = low + pass * digitBits;
      int mask = (1 << Math.min(digitBits, high - shift)) - 1;
      chunks.each(
          count,
          (chunk, from, to) -> RadixSorter.count(source, from, to, shift, mask, cursors[chunk]));
      sumUp(chunks.of(count), mask + 1);
      chunks.each(
          count,
          (chunk, from, to) ->
              RadixSorter.scatter(source, target, from, to, shift, mask, cursors[chunk]));
    }
    return passes % 2 == 1;
  }

  /** Turns counts into cursors. It goes row by row, so that its loops are vectorized. */
  private void sumUp(int rows, int digits) {
    Arrays.fill(totals, 0, digits, 0);
    for (int row = 0; row < rows; row++) {
      add(cursors[row], totals, digits);
    }
    for (int digit = 1; digit < digits; digit++) {
      totals[digit] += totals[digit - 1];
    }
    for (int row = rows - 1; row >= 0; row--) {
      takeFromEnds(cursors[row], totals, digits);
    }
  }

  private static void add(int[] counts, int[] sums, int digits) {
    for (int digit = 0; digit < digits; digit++) {
      sums[digit] += counts[digit];
    }
  }

  private static void takeFromEnds(int[] counts, int[] ends, int digits) {
    for (int digit = 0; digit < digits; digit++) {
      ends[digit] -= counts[digit];
      counts[digit] = ends[digit];
    }
  }
}

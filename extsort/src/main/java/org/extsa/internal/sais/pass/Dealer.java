package org.extsa.internal.sais.pass;

import java.util.Arrays;
import org.extsa.internal.sais.queue.Pushes;

/**
 * Groups the suffixes that a chunk induces by their ranges, keeping their order.
 *
 * <p>Neighbouring suffixes mostly follow the same symbol, and a counter that has just been stored
 * is slow to load. So where a sample shows long stretches of one range, it moves whole stretches.
 */
final class Dealer {
  private static final int SAMPLES = 64;

  /** With more changes of range among the samples, single items are quicker than stretches. */
  private static final int MAX_CHANGES = SAMPLES / 8;

  private final RoundArrays round;
  private final LookUps lookUps;
  private final int shift;
  private final int[][] starts;

  Dealer(RoundArrays round, LookUps lookUps, Items layout, int chunks, int ranges) {
    this.round = round;
    this.lookUps = lookUps;
    this.shift = layout.rangeShift();
    this.starts = Pushes.newStarts(chunks, ranges);
  }

  /** Returns what the chunks have dealt, which lies in the round's spare array. */
  Pushes pushes() {
    return new Pushes(round.spare, starts);
  }

  void deal(int chunk, int from, int to) {
    // A range's count lies two places up, and its cursor one, so that it ends at the next start.
    int[] cursors = starts[chunk];
    Arrays.fill(cursors, 0);
    cursors[0] = from;
    if (from < to && hasStretches(round.tuples, from, to)) {
      int last = findStretches(round.tuples, from, to);
      countStretches(round.tuples, from, last, cursors);
      sumUp(cursors);
      moveStretches(from, last, cursors);
    } else {
      count(round.tuples, from, to, cursors);
      sumUp(cursors);
      move(from, to, cursors);
    }
  }

  private boolean hasStretches(long[] tuples, int from, int to) {
    int changes = 0;
    for (int i = from + 1, stride = (to - from) / SAMPLES + 1; i < to; i += stride) {
      changes += (tuples[i] ^ tuples[i - 1]) >>> shift == 0 ? 0 : 1;
    }
    return changes <= MAX_CHANGES;
  }

  private static void sumUp(int[] counts) {
    for (int next = 1; next < counts.length; next++) {
      counts[next] += counts[next - 1];
    }
  }

  /**
   * After, the round's numbers have the end of each stretch of one range, from {@code from} to the
   * place that is returned.
   */
  private int findStretches(long[] tuples, int from, int to) {
    int[] ends = round.numbers;
    long rangeMask = -1L << shift;
    int last = from;
    long previous = tuples[from];
    for (int i = from + 1; i < to; i++) {
      long tuple = tuples[i];
      ends[last] = i;
      last += (int) (-((tuple ^ previous) & rangeMask) >>> 63);
      previous = tuple;
    }
    ends[last] = to;
    return last;
  }

  private void countStretches(long[] tuples, int from, int last, int[] counts) {
    int[] ends = round.numbers;
    for (int k = from, start = from; k <= last; start = ends[k++]) {
      counts[(int) (tuples[start] >>> shift) + 2] += ends[k] - start;
    }
  }

  private void moveStretches(int from, int last, int[] cursors) {
    long[] items = round.items;
    long[] tuples = round.tuples;
    long[] target = round.spare;
    int[] ends = round.numbers;
    for (int k = from, start = from; k <= last; start = ends[k++]) {
      int cursor = (int) (tuples[start] >>> shift) + 1;
      int at = cursors[cursor];
      int end = ends[k];
      for (int i = start; i != end; i++) {
        target[at++] = lookUps.induced(items[i], tuples[i]);
      }
      cursors[cursor] = at;
    }
  }

  private void count(long[] tuples, int from, int to, int[] counts) {
    int rangeShift = shift;
    for (int i = from; i < to; i++) {
      counts[(int) (tuples[i] >>> rangeShift) + 2]++;
    }
  }

  private void move(int from, int to, int[] cursors) {
    long[] items = round.items;
    long[] tuples = round.tuples;
    long[] target = round.spare;
    int rangeShift = shift;
    for (int i = from; i < to; i++) {
      long tuple = tuples[i];
      target[cursors[(int) (tuple >>> rangeShift) + 1]++] = lookUps.induced(items[i], tuple);
    }
  }
}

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

  /** With more changes of range among the samples, single entries are quicker than stretches. */
  private static final int MAX_CHANGES = SAMPLES / 4;

  private final Pushes pushes;
  private final int shift;

  /** For each chunk, from its first place on, where its stretches end. */
  private final int[] ends;

  /** The block before each block. */
  private final int[] before;

  /** Makes a dealer that uses a chunk's part of {@code spare} while it deals the chunk. */
  Dealer(Pushes pushes, LookUps lookUps, int[] spare) {
    this.pushes = pushes;
    this.shift = lookUps.rangeShift();
    this.before = lookUps.blocksBefore();
    this.ends = spare;
  }

  /** Notes the block of the suffix that each entry induces. */
  void noteInduced(long[] entries, int from, int to, char[] induced) {
    for (int i = from; i < to; i++) {
      long entry = entries[i];
      induced[i] = (char) entry;
      if ((entry & Entries.FIRST_OF_BLOCK) != 0) {
        induced[i] = (char) before[(char) entry];
      }
    }
  }

  void deal(int chunk, long[] entries, char[] induced, int from, int to) {
    // A range's count lies two places up, and its cursor one, so that it ends at the next start.
    int[] starts = pushes.starts()[chunk];
    Arrays.fill(starts, 0);
    starts[0] = from;
    if (from < to && hasStretches(entries, from, to)) {
      int last = findStretches(entries, from, to);
      countStretches(entries, from, last, starts);
      sumUp(starts);
      moveStretches(entries, induced, from, last, starts);
    } else {
      count(entries, from, to, starts);
      sumUp(starts);
      move(entries, induced, from, to, starts);
    }
  }

  private boolean hasStretches(long[] entries, int from, int to) {
    int changes = 0;
    for (int i = from + 1, stride = (to - from) / SAMPLES + 1; i < to; i += stride) {
      changes += (entries[i] ^ entries[i - 1]) >>> shift == 0 ? 0 : 1;
    }
    return changes <= MAX_CHANGES;
  }

  private static void sumUp(int[] counts) {
    for (int next = 1; next < counts.length; next++) {
      counts[next] += counts[next - 1];
    }
  }

  /**
   * Before, the entries are grouped by range. After, {@link #ends} has the end of each group, from
   * {@code from} to the place that is returned.
   */
  private int findStretches(long[] entries, int from, int to) {
    int[] found = ends;
    long rangeMask = -1L << shift;
    int last = from;
    long previous = entries[from];
    for (int i = from + 1; i < to; i++) {
      long entry = entries[i];
      found[last] = i;
      last += (int) (-((entry ^ previous) & rangeMask) >>> 63);
      previous = entry;
    }
    found[last] = to;
    return last;
  }

  private void countStretches(long[] entries, int from, int last, int[] counts) {
    for (int k = from, start = from; k <= last; start = ends[k++]) {
      counts[(int) (entries[start] >>> shift) + 2] += ends[k] - start;
    }
  }

  private void moveStretches(long[] entries, char[] induced, int from, int last, int[] cursors) {
    char[] target = pushes.blocks();
    for (int k = from, start = from; k <= last; start = ends[k++]) {
      int cursor = (int) (entries[start] >>> shift) + 1;
      System.arraycopy(induced, start, target, cursors[cursor], ends[k] - start);
      cursors[cursor] += ends[k] - start;
    }
  }

  private void count(long[] entries, int from, int to, int[] counts) {
    int rangeShift = shift;
    for (int i = from; i < to; i++) {
      counts[(int) (entries[i] >>> rangeShift) + 2]++;
    }
  }

  private void move(long[] entries, char[] induced, int from, int to, int[] cursors) {
    int rangeShift = shift;
    char[] target = pushes.blocks();
    for (int i = from; i < to; i++) {
      target[cursors[(int) (entries[i] >>> rangeShift) + 1]++] = induced[i];
    }
  }
}

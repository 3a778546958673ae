package org.extsa.internal.sais.pass;

import java.io.IOException;
import org.extsa.internal.io.Bits;
import org.extsa.internal.primitive.RadixSorter;
import org.extsa.internal.sais.queue.Chunks;
import org.extsa.internal.sais.queue.Fifos;

/**
 * Puts the suffixes of a range of several symbols in order, in RAM.
 *
 * <p>Its seeds and the <em>arrivals</em>, which earlier ranges have pushed, are all known. They are
 * sorted by symbol, stably, and looked up. A few of them induce <em>late</em> suffixes into the
 * range itself. Only those are followed by one thread, and then merged in.
 */
final class MixedRange {
  /** A late item carries its <em>age</em>: how many were induced before it. */
  private static final int AGE_SHIFT = Items.MAX_BITS;

  private static final int AGE_MASK = (1 << Items.SEED_SHIFT - AGE_SHIFT) - 1;

  /** A merge looks so far ahead, since late suffixes are mostly far apart. */
  private static final int STRIDE = 16;

  private final Items layout;
  private final Chunks chunks;
  private final LookUps lookUps;
  private final RoundArrays round;
  private final ParallelSorter sorter;
  private final RadixSorter lateSorter = new RadixSorter();

  /** For each chunk, how many of its suffixes induce a late one. */
  private final int[] inducers;

  /** For each chunk, the late suffixes that come before it. */
  private final int[] latesBefore;

  /** The bits that the range's FIFO keeps of an item. */
  private long itemMask;

  private int range;
  private int known;
  private int late;

  MixedRange(Items layout, Chunks chunks, LookUps lookUps, RoundArrays round) {
    this.layout = layout;
    this.chunks = chunks;
    this.lookUps = lookUps;
    this.round = round;
    this.sorter = new ParallelSorter(chunks, round.spare.length);
    this.inducers = new int[chunks.most()];
    this.latesBefore = new int[chunks.most() + 1];
  }

  /**
   * Before, the round has so many items: the arrivals, and then the seeds. After, it has the items
   * and tuples of the whole range in order, and the queue has the late ones. Returns their sum.
   */
  int sort(int newRange, int indexBits, int count, Fifos queue) throws IOException {
    range = newRange;
    known = count;
    int indexEnd = layout.blockBits() + indexBits;
    itemMask = Bits.mask(indexEnd);
    if (sorter.sortsIntoSpare(round.items, round.spare, count, layout.blockBits(), indexEnd)) {
      round.takeSpareForItems();
    }
    lookUps.lookUp(
        round.items,
        count,
        round.tuples,
        (chunk, from, to) -> inducers[chunk] = listInducers(from, to));
    induceLate();
    if (late > 0) {
      queue.append(range, round.items, known, known + late);
      lateSorter.sort(round.items, round.spare, known, known + late, layout.blockBits(), indexEnd);
      merge();
    }
    return known + late;
  }

  /**
   * After, the spare has from {@code from} on the late items that the chunk induces, each below the
   * order of its inducer. So the one thread that follows them reads nothing else of the round.
   */
  private int listInducers(int from, int to) {
    long[] tuples = round.tuples;
    long[] listed = round.spare;
    int shift = layout.rangeShift();
    int end = from;
    for (int i = from; i < to; i++) {
      listed[end] = i;
      end += (((int) (tuples[i] >>> shift) ^ range) - 1) >>> 31;
    }
    int kept = from;
    for (int i = from; i < end; i++) {
      long item = round.items[(int) listed[i]];
      long tuple = tuples[(int) listed[i]];
      long induced = induced(item, tuple);
      listed[kept] = layout.order(item) << Items.MAX_BITS | induced;
      kept += follows(item, induced);
    }
    return kept - from;
  }

  private long induced(long item, long tuple) {
    return lookUps.induced(item, tuple) & itemMask;
  }

  /** Returns 1 if the suffix before one, which lies in its range, is visited after it; else 0. */
  private int follows(long item, long induced) {
    return (int) (layout.order(item) - 1 - layout.order(induced) >>> 63);
  }

  /**
   * Visits the inducers in the order of their ranks, and appends what each induces. A late suffix
   * that induces another waits in a heap, which never outgrows the inducers that have been read.
   */
  private void induceLate() throws IOException {
    late = 0;
    LongHeap waiting = new LongHeap(round.spare);
    for (int chunk = 0; chunk < chunks.of(known); chunk++) {
      int from = chunks.start(known, chunk);
      for (int i = from; i < from + inducers[chunk]; i++) {
        long listed = round.spare[i];
        drain(waiting, listed >>> Items.MAX_BITS);
        addLate(listed & Bits.mask(Items.MAX_BITS), waiting);
      }
    }
    drain(waiting, Long.MAX_VALUE);
  }

  private void drain(LongHeap waiting, long belowOrder) throws IOException {
    while (!waiting.isEmpty() && waiting.least() >>> Integer.SIZE < belowOrder) {
      int inducer = (int) waiting.pop();
      addLate(induced(round.items[inducer], round.tuples[inducer]), waiting);
    }
  }

  private void addLate(long induced, LongHeap waiting) throws IOException {
    int place = known + late;
    long item = (long) late++ << AGE_SHIFT | induced;
    round.items[place] = item;
    long tuple = lookUps.next(round.items, place);
    round.tuples[place] = tuple;
    if (tuple >>> layout.rangeShift() == range
        && follows(item, induced(round.items[place], tuple)) == 1) {
      waiting.push(layout.order(item) << Integer.SIZE | place);
    }
  }

  /** Merges the sorted late items in, and then their tuples, which still lie by age. */
  private void merge() throws IOException {
    int parts = chunks.of(known);
    for (int chunk = 1; chunk < parts; chunk++) {
      latesBefore[chunk] = latesBefore(chunks.start(known, chunk));
    }
    latesBefore[parts] = late;
    chunks.each(
        known,
        (chunk, from, to) -> mergeItems(from, to, latesBefore[chunk], latesBefore[chunk + 1]));
    round.takeSpareForItems();
    chunks.each(
        known,
        (chunk, from, to) -> mergeTuples(from, to, latesBefore[chunk], latesBefore[chunk + 1]));
    round.takeSpareForTuples();
  }

  /** Returns how many late items come before a known one. */
  private int latesBefore(int place) {
    long order = layout.order(round.items[place]);
    int low = 0;
    for (int high = late; low < high; ) {
      int middle = (low + high) >>> 1;
      if (layout.order(round.items[known + middle]) < order) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Also notes, for each late item, how many known ones come before it. */
  private void mergeItems(int from, int to, int firstLate, int endLate) {
    long[] source = round.items;
    long[] target = round.spare;
    Items codes = layout;
    int i = from;
    for (int next = firstLate; next < endLate; next++) {
      long item = source[known + next];
      long order = codes.order(item);
      int start = i;
      while (i + STRIDE <= to && codes.order(source[i + STRIDE - 1]) <= order) {
        i += STRIDE;
      }
      if (i > start) {
        System.arraycopy(source, start, target, start + next, i - start);
      }
      for (; i < to && codes.order(source[i]) <= order; i++) {
        target[i + next] = source[i];
      }
      target[i + next] = item;
      round.numbers[next] = i;
    }
    System.arraycopy(source, i, target, i + endLate, to - i);
  }

  private void mergeTuples(int from, int to, int firstLate, int endLate) {
    long[] source = round.tuples;
    long[] target = round.spare;
    int i = from;
    for (int next = firstLate; next < endLate; next++) {
      int end = round.numbers[next];
      System.arraycopy(source, i, target, i + next, end - i);
      i = end;
      target[i + next] = source[known + ((int) (round.items[i + next] >>> AGE_SHIFT) & AGE_MASK)];
    }
    System.arraycopy(source, i, target, i + endLate, to - i);
  }
}

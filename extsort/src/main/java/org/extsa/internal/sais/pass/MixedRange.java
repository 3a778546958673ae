package org.extsa.internal.sais.pass;

import java.io.IOException;
import org.extsa.internal.io.Bits;
import org.extsa.internal.primitive.RadixSorter;
import org.extsa.internal.sais.queue.Chunks;

/**
 * Puts the suffixes of a range of several symbols in order, in RAM.
 *
 * <p>Its seeds and the <em>arrivals</em>, which earlier ranges have pushed, are all known. They are
 * looked up and sorted by symbol, stably. A few of them induce <em>late</em> suffixes into the
 * range itself. Only those are followed by one thread, and then merged in. RAM: 8 bytes a suffix.
 */
final class MixedRange {
  private static final int SEED_SHIFT = Entries.SEED_SHIFT;
  private static final int AGE_BITS = Integer.SIZE;

  private final Chunks chunks;
  private final LookUps lookUps;
  private final ParallelSorter sorter;
  private final RadixSorter lateSorter = new RadixSorter();
  private final int rangeShift;
  private final long keyMask;

  /** For each chunk, how many of its entries induce a late suffix. */
  private final int[] inducers;

  /** The known entries, and after them the late ones. */
  private long[] sorted;

  private long[] free;
  private int known;
  private int late;
  private int keyEnd;

  MixedRange(Chunks chunks, LookUps lookUps, long[] entries, int maxItems) {
    this.chunks = chunks;
    this.lookUps = lookUps;
    this.sorter = new ParallelSorter(chunks);
    this.rangeShift = lookUps.rangeShift();
    this.keyMask = Bits.mask(rangeShift) & ~Bits.mask(SEED_SHIFT);
    this.inducers = new int[chunks.most()];
    this.sorted = entries;
    this.free = new long[maxItems];
  }

  /** Looks up and sorts {@code count} items, the seeds first, of a range of so many symbols. */
  void load(char[] items, int seeds, int count, int width) throws IOException {
    known = count;
    keyEnd = Entries.TUPLE_SHIFT + Bits.toCount(width);
    lookUps.lookUp(
        items, count, sorted, (chunk, from, to) -> flagSeeds(sorted, from, Math.min(to, seeds)));
    if (sorter.sortsIntoSpare(sorted, free, count, SEED_SHIFT, keyEnd)) {
      long[] filled = free;
      free = sorted;
      sorted = filled;
    }
  }

  private static void flagSeeds(long[] entries, int from, int to) {
    for (int i = from; i < to; i++) {
      entries[i] |= 1L << SEED_SHIFT;
    }
  }

  /** Hands on all entries of the loaded range in order, and returns how many of them are late. */
  int visit(int range, Pass.Visitor visitor) throws IOException {
    chunks.each(known, (chunk, from, to) -> inducers[chunk] = listInducers(range, from, to));
    induceLate(range);
    lateSorter.sort(sorted, free, known, known + late, Entries.TUPLE_SHIFT, keyEnd);
    chunks.each(
        known,
        (chunk, from, to) -> {
          int firstLate = from == 0 ? 0 : lateBefore(from);
          int endLate = to == known ? late : lateBefore(to);
          merge(from, to, firstLate, endLate);
          visitor.visit(chunk, free, from + firstLate, to + endLate);
        });
    return late;
  }

  /**
   * After, {@link #free} has from {@code from} on the entries that induce into the range, in order.
   * Each entry is copied, and the next overwrites it unless it is one.
   */
  private int listInducers(int range, int from, int to) {
    long[] source = sorted;
    long[] target = free;
    int shift = rangeShift;
    int end = from;
    for (int i = from; i < to; i++) {
      target[end] = source[i];
      end += (((int) (source[i] >>> shift) ^ range) - 1) >>> 31;
    }
    return end - from;
  }

  /**
   * Visits the inducers in the order of their ranks, and appends what each induces. A late suffix
   * that induces another waits in a heap, which never outgrows the inducers that have been read.
   */
  private void induceLate(int range) throws IOException {
    late = 0;
    LongHeap waiting = new LongHeap(free);
    for (int chunk = 0; chunk < chunks.of(known); chunk++) {
      int from = chunks.start(known, chunk);
      for (int i = from; i < from + inducers[chunk]; i++) {
        long entry = free[i];
        drain(waiting, (entry & keyMask) >>> SEED_SHIFT, range);
        induce(entry, waiting, range);
      }
    }
    drain(waiting, Long.MAX_VALUE, range);
  }

  private void drain(LongHeap waiting, long belowKey, int range) throws IOException {
    while (!waiting.isEmpty() && waiting.least() >>> AGE_BITS < belowKey) {
      induce(sorted[known + (int) waiting.pop()], waiting, range);
    }
  }

  private void induce(long inducer, LongHeap waiting, int range) throws IOException {
    long entry = lookUps.next(lookUps.inducedBlock(inducer));
    if (entry >>> rangeShift == range) {
      waiting.push((entry & keyMask) >>> SEED_SHIFT << AGE_BITS | late);
    }
    sorted[known + late++] = entry;
  }

  /** Returns how many late entries come before a known one. */
  private int lateBefore(int index) {
    long key = sorted[index] & keyMask;
    int low = 0;
    for (int high = late; low < high; ) {
      int middle = (low + high) >>> 1;
      if ((sorted[known + middle] & keyMask) < key) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private void merge(int from, int to, int firstLate, int endLate) {
    long[] source = sorted;
    long[] target = free;
    long mask = keyMask;
    int i = from;
    for (int next = firstLate; next < endLate; next++) {
      long entry = source[known + next];
      for (long key = entry & mask; i < to && (source[i] & mask) <= key; i++) {
        target[i + next] = source[i];
      }
      target[i + next] = entry;
    }
    System.arraycopy(source, i, target, i + endLate, to - i);
  }
}

package org.extsa.internal.primitive;

import java.util.Arrays;
import org.extsa.internal.io.Bits;

/** Sorts non-negative longs stably by a range of their bits, least significant digit first. */
public final class RadixSorter {
  /** Its counters and the lines that it writes to stay in the first two caches. */
  public static final int MAX_DIGIT_BITS = 11;

  /** Up to here, insertion beats clearing and summing the counters of several digits. */
  private static final int INSERTION_LIMIT = 40;

  /** The memory of a sorter, beside the arrays that it is given. */
  public static final int BYTES = 4 << MAX_DIGIT_BITS;

  private final int[] starts = new int[1 << MAX_DIGIT_BITS];

  /** Sorts {@code values[from..to)} by bits {@code [low, high)}, using that part of spare too. */
  public void sort(long[] values, long[] spare, int from, int to, int low, int high) {
    long keyMask = Bits.mask(high) & ~Bits.mask(low);
    if (to - from <= INSERTION_LIMIT) {
      insertionSort(values, from, to, keyMask);
      return;
    }
    int keyBits = 64 - Long.numberOfLeadingZeros(differing(values, from, to) & keyMask) - low;
    if (keyBits <= 0) {
      return;
    }
    int passes = (int) Bits.ceilDiv(keyBits, Math.min(MAX_DIGIT_BITS, Bits.toCount(to - from)));
    int digitBits = (int) Bits.ceilDiv(keyBits, passes);
    long[] source = values;
    long[] target = spare;
    for (int shift = low; shift < low + keyBits; shift += digitBits) {
      int digitMask = (1 << Math.min(digitBits, low + keyBits - shift)) - 1;
      count(source, from, to, shift, digitMask, starts);
      sumUp(from, digitMask);
      scatter(source, target, from, to, shift, digitMask, starts);
      long[] sorted = target;
      target = source;
      source = sorted;
    }
    if (source != values) {
      System.arraycopy(source, from, values, from, to - from);
    }
  }

  private static long differing(long[] values, int from, int to) {
    long first = values[from];
    long bits = 0;
    for (int i = from; i < to; i++) {
      bits |= values[i] ^ first;
    }
    return bits;
  }

  /** Counts how often each digit occurs. */
  public static void count(
      long[] values, int from, int to, int shift, int digitMask, int[] counts) {
    Arrays.fill(counts, 0, digitMask + 1, 0);
    for (int i = from; i < to; i++) {
      counts[(int) (values[i] >>> shift) & digitMask]++;
    }
  }

  private void sumUp(int from, int digitMask) {
    int[] counts = starts;
    int sum = from;
    for (int digit = 0; digit <= digitMask; digit++) {
      int count = counts[digit];
      counts[digit] = sum;
      sum += count;
    }
  }

  /** Moves each value to the {@code next} place of its digit. */
  public static void scatter(
      long[] source, long[] target, int from, int to, int shift, int digitMask, int[] next) {
    for (int i = from; i < to; i++) {
      long value = source[i];
      target[next[(int) (value >>> shift) & digitMask]++] = value;
    }
  }

  private static void insertionSort(long[] values, int from, int to, long keyMask) {
    for (int i = from + 1; i < to; i++) {
      long value = values[i];
      int at = i;
      for (; at > from && (values[at - 1] & keyMask) > (value & keyMask); at--) {
        values[at] = values[at - 1];
      }
      values[at] = value;
    }
  }
}

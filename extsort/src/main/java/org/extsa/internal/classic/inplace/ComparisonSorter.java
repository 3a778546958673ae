package org.extsa.internal.classic.inplace;

import org.extsa.internal.classic.common.Heartbeat;
import org.extsa.internal.classic.common.Symbols;

/**
 * Sorts a read-only text by comparing its symbols alone (section 4 of the paper). The suffixes of
 * the rarer type fill at most half of the array, which leaves the other half to merge sort their
 * substrings and to hold the reduced text. The other type is induced, with a binary search in place
 * of the bucket array. O(n log n) time, constant workspace.
 *
 * <p>Departures from the paper: the reduced text is one of integers, so {@link RestoringSorter}
 * takes it. The types are merged after the induction, not before. A free slot is marked by its
 * sign, so the search finds it without a counter. A substring's key runs on to the end of the run
 * in which it ends, which needs no look-ahead.
 */
public final class ComparisonSorter {
  private final Symbols text;
  private final int[] array;
  private final Heartbeat heartbeat;
  private final int length;

  /** Whether the sample is the S-type suffixes, or else the L-type ones. */
  private final boolean ofS;

  private final int count;

  private ComparisonSorter(Symbols text, int[] array, Heartbeat heartbeat) {
    this.text = text;
    this.array = array;
    this.heartbeat = heartbeat;
    this.length = text.length();
    int sTypes = text.countS();
    this.ofS = sTypes <= length - sTypes;
    this.count = ofS ? sTypes : length - sTypes;
  }

  public static void sort(Symbols text, int[] array, Heartbeat heartbeat) {
    new ComparisonSorter(text, array, heartbeat).sort();
  }

  private void sort() {
    if (count > 0) {
      listSample(0);
      sortSubstrings();
      reduce();
      RestoringSorter.sortReduced(array, count, count, heartbeat);
      listSample(count);
      for (int rank = 0; rank < count; rank++) {
        array[rank] = array[count + array[rank]];
      }
    }
    if (ofS) {
      System.arraycopy(array, 0, array, length - count, count);
    }
    SplitScan scan = new SplitScan(text, array, ofS, length - count, count, heartbeat);
    scan.layOutBuckets(0, position -> true);
    scan.induce(scan.size(), position -> scan.placeBySearch(0, position));
    StableMerge.merge(text, array, ofS ? length - count : count);
  }

  private void listSample(int first) {
    boolean isS = false;
    for (int position = length - 1, slot = first + count; position >= 0; position--) {
      isS = text.isS(position, isS);
      if (isS == ofS) {
        array[--slot] = position;
      }
    }
  }

  /** A merge sort from the bottom up, through the {@code count} slots behind the sample. */
  private void sortSubstrings() {
    for (int run = 1; run < count; run *= 2) {
      System.arraycopy(array, 0, array, count, count);
      for (int from = 0; from < count; from += 2 * run) {
        int middle = count + Math.min(count, from + run);
        int end = count + Math.min(count, from + 2 * run);
        for (int slot = from, left = count + from, right = middle; slot < end - count; slot++) {
          heartbeat.beat(1);
          boolean fromLeft =
              right == end || left < middle && compareSubstrings(array[left], array[right]) <= 0;
          array[slot] = array[fromLeft ? left++ : right++];
        }
      }
    }
  }

  /** Compares two suffixes of the sample until it is plain where the next of the sample starts. */
  private int compareSubstrings(int left, int right) {
    for (int distance = 0; ; distance++) {
      if (Math.max(left, right) + distance == length) {
        return right - left;
      }
      int order = text.compare(left + distance, right + distance);
      if (order != 0) {
        return order;
      } else if (distance > 0) {
        int slope = text.compare(left + distance - 1, left + distance);
        if (distance == 1 ? slope == 0 : ofS ? slope < 0 : slope > 0) {
          return 0;
        }
      }
    }
  }

  /** Writes the substrings' names behind the sample, and sorts both by position. */
  private void reduce() {
    array[count] = 0;
    for (int rank = 1; rank < count; rank++) {
      int step = compareSubstrings(array[rank - 1], array[rank]) == 0 ? 0 : 1;
      array[count + rank] = array[count + rank - 1] + step;
    }
    new Heapsort() {
      @Override
      boolean less(int left, int right) {
        return array[left] < array[right];
      }

      @Override
      void swap(int left, int right) {
        for (int half = 0; half <= count; half += count) {
          int held = array[half + left];
          array[half + left] = array[half + right];
          array[half + right] = held;
        }
      }
    }.sort(count, heartbeat);
  }
}

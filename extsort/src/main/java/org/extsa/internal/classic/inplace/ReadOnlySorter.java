package org.extsa.internal.classic.inplace;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.extsa.internal.classic.common.Heartbeat;
import org.extsa.internal.classic.common.Text;

/**
 * Induced sorting of an integer text that cannot be written (section 5 of the paper). The L-type
 * and the S-type suffixes are sorted apart, and merged at the end. While a type is induced, the
 * ends of its buckets lie, compressed, in the slots that it fills last; those O(n / w) slots, for
 * words of w bits, are then filled by binary search. Linear time for an alphabet up to n, constant
 * workspace.
 *
 * <p>Departures from the paper: the types never swap roles, since a type too rare to hold its
 * {@link BucketEnds} is searched in full. Select and the stable merge, which the paper cites, are
 * our own. Counters lie as in {@link RestoringSorter}, which also sorts the reduced text.
 */
public final class ReadOnlySorter {
  private final Text text;
  private final int[] array;
  private final Heartbeat heartbeat;
  private final int length;
  private final int sTypes;

  /** The one bucket whose ranks reach both below and into the slots of the bucket ends, or -1. */
  private int borderKey;

  private int borderNext;
  private int borderEnd;

  private ReadOnlySorter(Text text, int[] array, Heartbeat heartbeat) {
    this.text = text;
    this.array = array;
    this.heartbeat = heartbeat;
    this.length = text.length();
    this.sTypes = text.countS();
  }

  public static void sort(Text text, int[] array, Heartbeat heartbeat) {
    new ReadOnlySorter(text, array, heartbeat).sort();
  }

  private void sort() {
    int count = sortLmsBySymbol();
    if (count > 1) {
      induce(count);
      LmsReduction.gather(text, array);
      LmsReduction.name(text, array, count);
      RestoringSorter.sortReduced(array, length - count, count, heartbeat);
      LmsReduction.expand(text, array, count);
      System.arraycopy(array, 0, array, length - count, count);
    }
    induce(count);
    StableMerge.merge(text, array, length - sTypes);
  }

  /** A counting sort to the end of the array, whose first half counts a part of the alphabet. */
  private int sortLmsBySymbol() {
    int room = (length + 1) / 2;
    int first = length;
    for (int high = text.alphabetSize(); high > 0; high -= room) {
      int low = Math.max(0, high - room);
      Arrays.fill(array, 0, high - low, 0);
      forEachLms(low, high, position -> array[text.get(position) - low]++);
      for (int symbol = high - low - 1; symbol >= 0; symbol--) {
        first -= array[symbol];
        array[symbol] = first;
      }
      forEachLms(low, high, position -> array[array[text.get(position) - low]++] = position);
    }
    return length - first;
  }

  private void forEachLms(int low, int high, IntConsumer action) {
    boolean isS = false;
    for (int position = length - 1; position > 0; position--) {
      isS = text.isS(position, isS);
      int symbol = text.get(position);
      if (isS && text.get(position - 1) > symbol && symbol >= low && symbol < high) {
        action.accept(position);
      }
    }
  }

  /** From seeds at the end, sorts the L-type suffixes to the front and the others behind them. */
  private void induce(int seeds) {
    fill(new SplitScan(text, array, true, length - sTypes, seeds, heartbeat));
    fill(new SplitScan(text, array, false, sTypes, length - sTypes, heartbeat));
  }

  private int key(SplitScan scan, int position) {
    return scan.isUp() ? text.get(position) : text.alphabetSize() - 1 - text.get(position);
  }

  private void fill(SplitScan scan) {
    int words = BucketEnds.words(text.alphabetSize(), scan.size());
    borderKey = -1;
    borderEnd = 0;
    if (scan.size() >= 2 * words) {
      fillBelowBorder(scan, scan.size() - words);
    }
    scan.layOutBuckets(borderEnd, position -> key(scan, position) > borderKey);
    scan.induce(
        scan.size(),
        position -> {
          if (key(scan, position) == borderKey) {
            scan.set(borderNext++, position);
          } else if (key(scan, position) > borderKey) {
            scan.placeBySearch(borderEnd, position);
          }
        });
  }

  /** Fills the buckets that end by rank {@code limit}, and frees the next one. */
  private void fillBelowBorder(SplitScan scan, int limit) {
    BucketEnds ends = findEnds(scan, limit);
    scan.free(0, limit);
    borderNext = 0;
    for (borderKey = 0; (borderEnd = ends.end(borderKey)) <= limit; borderKey++) {
      if (borderEnd > borderNext) {
        scan.set(borderEnd - 1, borderNext - borderEnd);
      }
      borderNext = borderEnd;
    }
    scan.induce(
        borderNext,
        position -> {
          if (key(scan, position) < borderKey) {
            int end = ends.end(key(scan, position));
            int minusFree = scan.get(end - 1);
            scan.set(end - 1, minusFree + 1);
            scan.set(end + minusFree, position);
          }
        });
    scan.free(borderNext, borderEnd);
  }

  /** Counts a part of the alphabet at a time, in the ranks below {@code limit}. */
  private BucketEnds findEnds(SplitScan scan, int limit) {
    BucketEnds ends =
        new BucketEnds(array, scan.firstSlot(limit, scan.size()), text.alphabetSize());
    int counts = scan.firstSlot(0, limit);
    int room = BucketEnds.keysCountedIn(limit);
    int[] low = {0};
    IntConsumer counter =
        position -> {
          int index = key(scan, position) - low[0];
          if (index >= 0 && index < room) {
            array[counts + index]++;
          }
        };
    for (; low[0] < text.alphabetSize(); low[0] += room) {
      Arrays.fill(array, counts, counts + room, 0);
      scan.forEachMember(counter);
      ends.append(low[0], room, counts);
    }
    return ends;
  }
}

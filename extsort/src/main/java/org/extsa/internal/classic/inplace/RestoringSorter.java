package org.extsa.internal.classic.inplace;

import java.util.Arrays;
import org.extsa.internal.classic.common.Heartbeat;
import org.extsa.internal.classic.common.Ints;
import org.extsa.internal.classic.common.SymbolBuckets;

/**
 * Induced sorting of a writable text whose symbols are less than its length (section 3 of the
 * paper). Each symbol is renamed to a slot of its own bucket, so the text stands in for the bucket
 * array, and each bucket counts its free slots inside itself. Linear time, constant workspace.
 *
 * <p>Departures from the paper:
 *
 * <ul>
 *   <li>A symbol's name is its <em>pivot</em>: the first slot of its S-type suffixes, or the
 *       bucket's last if there are none. Each type then has its counter in the slot that it fills
 *       last, and nothing is ever shifted.
 *   <li>The paper can restore only a text in which every symbol occurs. Here the sign bit of the
 *       text's word c notes meanwhile whether c does.
 *   <li>The recursion is a loop. A level's length waits in the one slot that the level below leaves
 *       free.
 * </ul>
 */
public final class RestoringSorter {
  /** A negative slot is the complement of a count, and this one counts nothing. */
  private static final int EMPTY = -1;

  /** A pivot that belongs to S-type suffixes, and holds none for now. */
  private static final int RESERVED = Integer.MIN_VALUE;

  private final int[] array;
  private final Ints text;
  private final SymbolBuckets heads;
  private final Heartbeat heartbeat;

  private RestoringSorter(int[] array, Heartbeat heartbeat) {
    this.array = array;
    this.text = new Ints(array, 0, 0, 0);
    this.heads = new SymbolBuckets(text, array, array);
    this.heartbeat = heartbeat;
  }

  /** Sorts a text, and leaves it as it was unless the heartbeat throws. */
  public static void sort(int[] words, int[] array, Heartbeat heartbeat) {
    for (int word : words) {
      words[word & Integer.MAX_VALUE] |= Integer.MIN_VALUE;
    }
    RestoringSorter sorter = new RestoringSorter(array, heartbeat);
    sorter.sortLevels(words, 0, words.length);
    sorter.restore(words);
  }

  /** Sorts, to the front of the array, a text further back in it that is not needed afterwards. */
  static void sortReduced(int[] array, int offset, int length, Heartbeat heartbeat) {
    new RestoringSorter(array, heartbeat).sortLevels(array, offset, length);
  }

  private void restore(int[] words) {
    for (int rank = 0, pivot = -1, symbol = -1; rank < words.length; rank++) {
      if (text.get(array[rank]) != pivot) {
        pivot = text.get(array[rank]);
        do {
          symbol++;
        } while (words[symbol] >= 0);
      }
      text.set(array[rank], symbol);
    }
    for (int position = 0; position < words.length; position++) {
      words[position] &= Integer.MAX_VALUE;
    }
  }

  /** A level's array is the front of the one above, and its text is that one's end. */
  private void sortLevels(int[] words, int offset, int topLength) {
    text.moveTo(words, offset, topLength);
    int count = descend();
    while (true) {
      LmsReduction.expand(text, array, count);
      placeSortedSeeds(count);
      induce();
      count = text.length();
      if (count == topLength) {
        return;
      }
      int length = array[count];
      if (length == topLength) {
        text.moveTo(words, offset, length);
      } else {
        text.moveTo(array, array[length] - length, length);
      }
    }
  }

  /**
   * Reduces the text until its names differ. Returns their number, with their array at the front.
   */
  private int descend() {
    while (true) {
      renameToPivots();
      placeUnsortedSeeds();
      induce();
      int length = text.length();
      int count = LmsReduction.gather(text, array);
      if (LmsReduction.name(text, array, count) == count) {
        for (int position = 0; position < count; position++) {
          array[array[length - count + position]] = position;
        }
        return count;
      }
      array[count] = length;
      text.moveTo(array, length - count, count);
    }
  }

  private void renameToPivots() {
    int length = text.length();
    heads.open(true);
    // Each head moves past its L-type suffixes, and is complemented if there are S-type ones.
    boolean isS = false;
    for (int position = length - 1; position >= 0; position--) {
      isS = text.isS(position, isS);
      int head = array[text.get(position)];
      array[text.get(position)] = isS ? Math.min(head, ~head) : head < 0 ? head - 1 : head + 1;
    }
    for (int position = 0; position < length; position++) {
      int head = array[text.get(position)];
      text.set(position, head < 0 ? ~head : head - 1);
    }
  }

  private void placeUnsortedSeeds() {
    Arrays.fill(array, 0, text.length(), EMPTY);
    for (int scan = 0; scan < 2; scan++) {
      boolean isS = false;
      for (int position = text.length() - 1; position > 0; position--) {
        isS = text.isS(position, isS);
        if (isS && text.compare(position - 1, position) > 0) {
          if (scan == 0) {
            array[text.get(position)]--;
          } else {
            place(position, text.get(position), 1);
          }
        }
      }
    }
  }

  /** Moves the sorted LMS suffixes from the front to their pivots, a symbol at a time. */
  private void placeSortedSeeds(int count) {
    Arrays.fill(array, count, text.length(), EMPTY);
    for (int to = count, from; to > 0; to = from) {
      int pivot = text.get(array[to - 1]);
      from = to - 1;
      while (from > 0 && text.get(array[from - 1]) == pivot) {
        from--;
      }
      System.arraycopy(array, from, array, pivot, to - from);
      Arrays.fill(array, from, Math.min(to, pivot), EMPTY);
    }
  }

  /** Takes the free slot farthest from a counter, on one side of it; at last, the counter's own. */
  private void place(int position, int counter, int side) {
    int free = ~array[counter];
    array[counter]++;
    array[counter + side * (free - 1)] = position;
  }

  private void induce() {
    int length = text.length();
    heartbeat.beat(length);
    countType(true);
    place(length - 1, lastOfL(length - 1), -1);
    for (int rank = 0; rank < length; rank++) {
      int before = array[rank] - 1;
      if (array[rank] > 0 && text.compare(before, before + 1) >= 0) {
        place(before, lastOfL(before), -1);
      }
    }
    heartbeat.beat(length);
    countType(false);
    for (int rank = length - 1; rank >= 0; rank--) {
      int before = array[rank] - 1;
      // Within a run, the suffix is S-type exactly if its bucket still lacks some.
      if (before >= 0 && text.compare(before, before + 1) <= 0 && array[text.get(before)] < 0) {
        place(before, text.get(before), 1);
      }
    }
  }

  /** Sets up the counters of the L-type suffixes, or else of the S-type ones. */
  private void countType(boolean ofL) {
    boolean isS = false;
    for (int position = text.length() - 1; position >= 0; position--) {
      isS = text.isS(position, isS);
      int pivot = text.get(position);
      if (isS && (!ofL || array[pivot] == EMPTY)) {
        array[pivot] = ofL ? RESERVED : EMPTY;
      }
    }
    for (int position = text.length() - 1; position >= 0; position--) {
      isS = text.isS(position, isS);
      if (isS != ofL) {
        array[ofL ? lastOfL(position) : text.get(position)]--;
      }
    }
  }

  /** Returns the last slot for the L-type suffixes of a position's bucket, while it is not full. */
  private int lastOfL(int position) {
    int pivot = text.get(position);
    return array[pivot] >= 0 || array[pivot] == RESERVED ? pivot - 1 : pivot;
  }
}

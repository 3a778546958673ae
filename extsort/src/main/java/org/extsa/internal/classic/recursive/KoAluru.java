package org.extsa.internal.classic.recursive;

import java.util.Arrays;
import java.util.BitSet;
import org.extsa.internal.classic.common.Heartbeat;
import org.extsa.internal.classic.common.Ints;
import org.extsa.internal.classic.common.Permutations;
import org.extsa.internal.classic.common.SymbolBuckets;
import org.extsa.internal.classic.common.Text;

/**
 * The algorithm of Ko and Aluru. The sample is all suffixes of the rarer type, S or L. The
 * substrings between them are radix sorted, by lists of the positions at each distance from their
 * start; their names are sorted recursively; and one scan induces the other type. Linear time,
 * about 10n bytes of workspace and at most 20n.
 *
 * <p>A substring is sorted by its symbols and their types, so that none is a prefix of another.
 */
public final class KoAluru {
  private final int[] array;
  private final Heartbeat heartbeat;

  /** At each position, its distance from the sample; later, at the sample, the substring's name. */
  private final int[] notes;

  private final int[] lists;
  private int[] counts = new int[0];

  /** A text, its types, and which of them is sampled. */
  private record Level(Text text, BitSet isS, boolean ofS) {
    boolean isSampled(int position) {
      return isS.get(position) == ofS;
    }

    boolean sameKey(int left, int right) {
      return Math.max(left, right) < text.length()
          && text.compare(left, right) == 0
          && isS.get(left) == isS.get(right);
    }
  }

  private KoAluru(int length, int[] array, Heartbeat heartbeat) {
    this.array = array;
    this.heartbeat = heartbeat;
    this.notes = new int[length + 1];
    this.lists = new int[length + 1];
  }

  public static void sort(Text text, int[] array, Heartbeat heartbeat) {
    new KoAluru(text.length(), array, heartbeat).sort(text);
  }

  private int[] counts(int size) {
    counts = counts.length < size ? new int[size] : counts;
    return counts;
  }

  private void sort(Text text) {
    int length = text.length();
    BitSet isS = new BitSet(length);
    for (int position = length - 2; position >= 0; position--) {
      if (text.isS(position, isS.get(position + 1))) {
        isS.set(position);
      }
    }
    int sTypes = isS.cardinality();
    Level level = new Level(text, isS, sTypes <= length - sTypes);
    int count = Math.min(sTypes, length - sTypes);
    if (count > 0) {
      sortSample(level, count);
    }
    induce(level, count);
  }

  /** Leaves the sample's suffixes sorted at the front of {@link #lists}. */
  private void sortSample(Level level, int count) {
    int length = level.text().length();
    sortByKey(level);
    int longest = listByDistance(level);
    nameByFirstKey(level);
    for (int distance = 1; distance <= longest; distance++) {
      refine(level, distance, counts[distance - 1], counts[distance]);
    }
    Ints names = new Ints(array, length - count, count, count);
    Arrays.fill(lists, 0, count, 0);
    boolean distinct = true;
    for (int position = 0, index = length - count; position < length; position++) {
      if (level.isSampled(position)) {
        array[index++] = notes[position];
        distinct &= lists[notes[position]]++ == 0;
      }
    }
    if (distinct) {
      Permutations.invert(names, array);
    } else {
      sort(names);
    }
    for (int position = 0, index = 0; position < length; position++) {
      if (level.isSampled(position)) {
        notes[index++] = position;
      }
    }
    for (int rank = 0; rank < count; rank++) {
      lists[rank] = notes[array[rank]];
    }
  }

  /** Sorts all positions into the array by symbol, and L before S. */
  private void sortByKey(Level level) {
    Text text = level.text();
    SymbolBuckets buckets = new SymbolBuckets(text, array, counts(text.alphabetSize()));
    buckets.open(true);
    for (int scan = 0; scan < 2; scan++) {
      heartbeat.beat(text.length());
      for (int position = 0; position < text.length(); position++) {
        if (level.isS().get(position) == (scan == 1)) {
          buckets.addToFront(position);
        }
      }
    }
  }

  /**
   * Lists the positions, the end included, by their distance from the sampled one before them, and
   * then by key. List d ends at {@code counts[d]}. Returns the largest distance.
   */
  private int listByDistance(Level level) {
    int length = level.text().length();
    int longest = 0;
    for (int position = 0, start = -1; position <= length; position++) {
      notes[position] = start < 0 ? 0 : position - start;
      longest = Math.max(longest, notes[position]);
      start = position < length && level.isSampled(position) ? position : start;
    }
    int[] next = counts(longest + 2);
    Arrays.fill(next, 0, longest + 2, 0);
    for (int position = 0; position <= length; position++) {
      next[notes[position] + 1]++;
    }
    for (int distance = 1; distance <= longest; distance++) {
      next[distance] += next[distance - 1];
    }
    lists[next[notes[length]]++] = length;
    for (int rank = 0; rank < length; rank++) {
      lists[next[notes[array[rank]]]++] = array[rank];
    }
    return longest;
  }

  /** A name is the number of substrings that are known to be less. */
  private void nameByFirstKey(Level level) {
    for (int rank = 0, seen = 0, previous = -1; rank < level.text().length(); rank++) {
      int position = array[rank];
      if (level.isSampled(position)) {
        notes[position] = seen > 0 && level.sameKey(previous, position) ? notes[previous] : seen;
        previous = position;
        seen++;
      }
    }
  }

  /**
   * Splits the substrings of each name by one list. The array holds where each name's room ends.
   */
  private void refine(Level level, int distance, int from, int to) {
    heartbeat.beat(to - from);
    for (int i = from; i < to; i++) {
      array[notes[lists[i] - distance]] = notes[lists[i] - distance];
    }
    for (int i = from; i < to; i++) {
      array[notes[lists[i] - distance]]++;
    }
    for (int end = to, start; end > from; end = start) {
      start = end - 1;
      while (start > from && level.sameKey(lists[start - 1], lists[start])) {
        start--;
      }
      for (int i = start; i < end; i++) {
        array[notes[lists[i] - distance]]--;
      }
      for (int i = start; i < end; i++) {
        notes[lists[i] - distance] = array[notes[lists[i] - distance]];
      }
    }
  }

  private void induce(Level level, int count) {
    Text text = level.text();
    heartbeat.beat(text.length());
    SymbolBuckets buckets = new SymbolBuckets(text, array, counts(text.alphabetSize()));
    buckets.open(!level.ofS());
    if (level.ofS()) {
      for (int rank = count - 1; rank >= 0; rank--) {
        buckets.addToBack(lists[rank]);
      }
      buckets.induceUp(position -> !level.isSampled(position));
    } else {
      for (int rank = 0; rank < count; rank++) {
        buckets.addToFront(lists[rank]);
      }
      buckets.induceDown(position -> !level.isSampled(position));
    }
  }
}

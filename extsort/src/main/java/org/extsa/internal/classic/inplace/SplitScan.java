package org.extsa.internal.classic.inplace;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.extsa.internal.classic.common.Heartbeat;
import org.extsa.internal.classic.common.Symbols;

/**
 * One scan of induced sorting that keeps the two types apart. It sorts all suffixes of one type
 * into a <em>region</em> at one end of the array, from sorted <em>sources</em> of the other type at
 * the other end.
 *
 * <p>The scan up has the L-type region at the front. The scan down is its mirror: ranks count from
 * the end of the array, and the order of symbols is reversed. A negative slot is free.
 */
final class SplitScan {
  private final Symbols text;
  private final int[] array;
  private final boolean up;
  private final int size;
  private final int sources;
  private final Heartbeat heartbeat;

  SplitScan(Symbols text, int[] array, boolean up, int size, int sources, Heartbeat heartbeat) {
    this.text = text;
    this.array = array;
    this.up = up;
    this.size = size;
    this.sources = sources;
    this.heartbeat = heartbeat;
  }

  boolean isUp() {
    return up;
  }

  /** Returns the number of suffixes in the region. */
  int size() {
    return size;
  }

  /** Returns the lowest slot of the array among some ranks. */
  int firstSlot(int from, int to) {
    return up ? from : text.length() - to;
  }

  int get(int rank) {
    return array[firstSlot(rank, rank + 1)];
  }

  void set(int rank, int value) {
    array[firstSlot(rank, rank + 1)] = value;
  }

  void free(int from, int to) {
    Arrays.fill(array, firstSlot(from, to), firstSlot(from, to) + to - from, -1);
  }

  private int compare(int left, int right) {
    return up ? text.compare(left, right) : text.compare(right, left);
  }

  /** Hands over each position that has the region's type. */
  void forEachMember(IntConsumer member) {
    heartbeat.beat(text.length());
    boolean isS = false;
    for (int position = text.length() - 1; position >= 0; position--) {
      isS = text.isS(position, isS);
      if (isS != up) {
        member.accept(position);
      }
    }
  }

  /**
   * Visits region and sources in their common order, until the region's ranks below {@code end} are
   * visited. {@code place} gets each suffix that is induced, and must place those of these ranks.
   */
  void induce(int end, IntConsumer place) {
    int length = text.length();
    if (up) {
      place.accept(length - 1);
    }
    for (int rank = 0, source = length - sources; rank < end; ) {
      heartbeat.beat(1);
      // The suffix that comes next has been induced, so a free slot cannot be next.
      boolean inRegion = source == length || get(rank) >= 0 && compare(get(rank), get(source)) <= 0;
      int position = get(inRegion ? rank++ : source++);
      if (position > 0 && compare(position - 1, position) >= (inRegion ? 0 : 1)) {
        place.accept(position - 1);
      }
    }
  }

  /**
   * Prepares the ranks from {@code first} on for {@link #placeBySearch}. Each gets the complement
   * of some position with its bucket's symbol: it is free, and can still be searched.
   *
   * @param belongs says which members of the region have those ranks
   */
  void layOutBuckets(int first, IntPredicate belongs) {
    int[] next = {first};
    forEachMember(
        position -> {
          if (belongs.test(position)) {
            set(next[0]++, ~position);
          }
        });
    new Heapsort() {
      @Override
      boolean less(int left, int right) {
        return compare(~get(first + left), ~get(first + right)) < 0;
      }

      @Override
      void swap(int left, int right) {
        int held = get(first + left);
        set(first + left, get(first + right));
        set(first + right, held);
      }
    }.sort(size - first, heartbeat);
  }

  /** Puts a suffix into the first free slot of its bucket, in O(log n) comparisons. */
  void placeBySearch(int first, int position) {
    int low = first;
    for (int high = size - 1; low < high; ) {
      int middle = (low + high) >>> 1;
      int held = get(middle);
      int order = compare(held < 0 ? ~held : held, position);
      if (order < 0 || order == 0 && held >= 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    set(low, position);
  }
}

package org.extsa.internal.classic.doubling;

import org.extsa.internal.classic.common.Heartbeat;
import org.extsa.internal.classic.common.Ints;
import org.extsa.internal.classic.common.Permutations;
import org.extsa.internal.classic.common.Quicksort;
import org.extsa.internal.classic.common.Text;

/**
 * The rounds that {@link LarssonSadakane} and {@link Dsufsort} share: each group that is not sorted
 * is split by the ranks of its <em>anchors</em>, the suffixes that start some depth later.
 *
 * <p>A run of sorted slots holds minus its length in its first, and is skipped from then on. So
 * only the ranks are left at the end, and the array is their inverse.
 */
abstract class Refinement {
  final int[] array;
  final int[] ranks;
  private final Text keys;
  private final Quicksort quicksort;
  private final Heartbeat heartbeat;
  private final Quicksort.Ties marker = this::markTies;

  Refinement(int length, int[] array, Heartbeat heartbeat) {
    this.array = array;
    this.ranks = new int[length];
    this.keys = new Ints(ranks, 0, length, length);
    this.quicksort = new Quicksort(array, heartbeat);
    this.heartbeat = heartbeat;
  }

  /** Told that the first round has sorted by so many symbols. */
  abstract void start(int depth);

  /** Returns how many symbols the suffixes of a group are known to share. */
  abstract int depth(int rank);

  /** Told of a tie, {@code first..last}, that is left of the group {@code from..to-1}. */
  void onTie(int first, int last, int from, int to, int depth) {}

  void endRound() {}

  /** Sorts, and returns the rank of each suffix. */
  final int[] sort(Text text) {
    start(FirstRound.sort(text, array, ranks, true));
    while (refineAll()) {
      endRound();
    }
    Permutations.invert(keys, array);
    return ranks;
  }

  /** Runs a round, and says whether it found any group to split. */
  private boolean refineAll() {
    boolean found = false;
    for (int slot = 0, run = 0; slot < ranks.length; ) {
      int size = array[slot] < 0 ? -array[slot] : ranks[array[slot]] + 1 - slot;
      if (array[slot] < 0 || size == 1) {
        run += size;
        array[slot + size - run] = -run;
      } else {
        if (!found) {
          heartbeat.startRound();
        }
        found = true;
        run = 0;
        split(slot, slot + size);
      }
      slot += size;
    }
    return found;
  }

  /** No rank changes until the group is sorted, since its anchors may lie in it. */
  private void split(int from, int to) {
    int depth = depth(to - 1);
    quicksort.bySymbols(keys, from, to, depth, depth + 1, marker);
    for (int first = from, last; first < to; first = last + 1) {
      for (last = first; array[last] < 0; last++) {
        array[last] = ~array[last];
      }
      for (int slot = first; slot <= last; slot++) {
        ranks[array[slot]] = last;
      }
      if (first == last) {
        array[first] = -1;
      } else {
        onTie(first, last, from, to, depth);
      }
    }
  }

  /** Complements each suffix that ties with the next. */
  private void markTies(int from, int to) {
    for (int slot = from; slot < to - 1; slot++) {
      array[slot] = ~array[slot];
    }
  }
}

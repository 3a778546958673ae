package org.extsa.internal.classic.doubling;

import org.extsa.internal.classic.common.Heartbeat;
import org.extsa.internal.classic.common.Ints;
import org.extsa.internal.classic.common.Text;

/**
 * The prefix doubling of Manber and Myers. A scan of the suffixes in h-order meets those that start
 * h earlier in 2h-order within their groups, so a round sorts nothing. It does visit every suffix.
 * O(n log n) time, 8n bytes of workspace.
 *
 * <p>As in the taxonomy's figure 3, a round fills a second array; the paper makes do with 4n bytes
 * by reusing bits. A group's rank is its last slot, not its first.
 */
public final class ManberMyers {
  private ManberMyers() {}

  public static void sort(Text text, int[] array, Heartbeat heartbeat) {
    int length = text.length();
    int[] sorted = array;
    int[] ranks = new int[length];
    int[] spare = new int[length];
    FirstRound.sort(text, sorted, ranks, false);
    for (int depth = 1; hasTies(sorted, ranks); depth *= 2) {
      heartbeat.startRound();
      heartbeat.beat(length);
      FirstRound.openGroups(ranks, spare);
      for (int position = length - depth; position < length; position++) {
        FirstRound.place(position, ranks, spare);
      }
      for (int suffix : sorted) {
        if (suffix >= depth) {
          FirstRound.place(suffix - depth, ranks, spare);
        }
      }
      heartbeat.beat(length);
      int[] newRanks = sorted;
      rankPairs(spare, new Ints(ranks, 0, length, length), depth, newRanks);
      sorted = spare;
      spare = ranks;
      ranks = newRanks;
    }
    System.arraycopy(sorted, 0, array, 0, length);
  }

  private static boolean hasTies(int[] sorted, int[] ranks) {
    for (int slot = 0; slot < sorted.length; slot++) {
      if (ranks[sorted[slot]] != slot) {
        return true;
      }
    }
    return false;
  }

  private static void rankPairs(int[] sorted, Text ranks, int depth, int[] newRanks) {
    for (int slot = sorted.length - 1, rank = 0, first = -1, second = -1; slot >= 0; slot--) {
      int position = sorted[slot];
      if (ranks.get(position) != first || ranks.getOrEnd(position, depth) != second) {
        first = ranks.get(position);
        second = ranks.getOrEnd(position, depth);
        rank = slot;
      }
      newRanks[position] = rank;
    }
  }
}

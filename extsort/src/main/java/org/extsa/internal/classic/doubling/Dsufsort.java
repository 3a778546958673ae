package org.extsa.internal.classic.doubling;

import java.util.Arrays;
import org.extsa.internal.classic.common.Heartbeat;
import org.extsa.internal.classic.common.Text;

/**
 * {@code dsufsort}, by Peng, Wang, Xue and Wei: {@link LarssonSadakane} with a depth for each group
 * in place of one for the round. A new group's depth is its parent's plus that of its anchors'
 * group. Those may have been split in the same round, so depths can more than double. O(n log n)
 * expected time, 8n bytes of workspace.
 *
 * <p>A group's number is its last slot, where the paper takes its first.
 */
public final class Dsufsort extends Refinement {
  private final int[] depths;

  private Dsufsort(int length, int[] array, Heartbeat heartbeat) {
    super(length, array, heartbeat);
    this.depths = new int[length];
  }

  public static void sort(Text text, int[] array, Heartbeat heartbeat) {
    new Dsufsort(text.length(), array, heartbeat).sort(text);
  }

  @Override
  void start(int depth) {
    Arrays.fill(depths, depth);
  }

  @Override
  int depth(int rank) {
    return depths[rank];
  }

  @Override
  void onTie(int first, int last, int from, int to, int depth) {
    int anchors = ranks[array[first] + depth];
    // Anchors in the parent were compared by its number, whatever they have been given since.
    depths[last] = depth + (anchors >= from && anchors < to ? depth : depths[anchors]);
  }
}

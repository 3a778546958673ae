package org.extsa.internal.classic.doubling;

import org.extsa.internal.classic.common.Heartbeat;
import org.extsa.internal.classic.common.Text;

/**
 * {@code qsufsort}, the prefix doubling of Larsson and Sadakane. A round sorts only the groups that
 * are still tied, each by a ternary-split quicksort, and the first round packs several symbols into
 * a key. O(n log n) expected time, 4n bytes of workspace.
 *
 * <p>The original renumbers a group while it sorts it. Here that follows the sort, as Peng et al.
 * describe it, so that {@link Dsufsort} differs in its depths alone.
 */
public final class LarssonSadakane extends Refinement {
  private int depth;

  private LarssonSadakane(int length, int[] array, Heartbeat heartbeat) {
    super(length, array, heartbeat);
  }

  /** Sorts into the front of the array, and returns the inverse. */
  public static int[] sort(Text text, int[] array, Heartbeat heartbeat) {
    return new LarssonSadakane(text.length(), array, heartbeat).sort(text);
  }

  @Override
  void start(int firstDepth) {
    depth = firstDepth;
  }

  @Override
  int depth(int rank) {
    return depth;
  }

  @Override
  void endRound() {
    depth *= 2;
  }
}

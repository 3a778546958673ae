package org.extsa.internal.sais.name;

import java.io.IOException;
import java.util.Arrays;

/** Finds the run with the smallest current tuple. Keys lie in the nodes, and swaps are masks. */
final class LoserTree {
  private static final long UNREACHED = -1;
  private final RunCursors cursors;
  private final int leaves;

  /** A key of two words for each node. Node 0 is the winner. */
  private final long[] nodes;

  LoserTree(RunCursors cursors, int runs) {
    this.cursors = cursors;
    this.leaves = runs;
    this.nodes = new long[2 * runs];
  }

  /** Reads every run's first tuple. */
  void start() throws IOException {
    Arrays.fill(nodes, UNREACHED);
    for (int run = 0; run < leaves; run++) {
      cursors.advance(run);
      enter(run);
    }
  }

  /** The first to reach a node waits there; the second plays it, and the winner goes on. */
  private void enter(int run) throws IOException {
    long high = cursors.high;
    long low = cursors.low;
    int node = (run + leaves) >>> 1;
    for (; node > 0 && nodes[2 * node] != UNREACHED; node >>>= 1) {
      int at = 2 * node;
      if (loses(at, high, low) != 0) {
        long[] loser = {high, low};
        high = nodes[at];
        low = nodes[at + 1];
        System.arraycopy(loser, 0, nodes, at, 2);
      }
    }
    nodes[2 * node] = high;
    nodes[2 * node + 1] = low;
  }

  long high() {
    return nodes[0];
  }

  /** Returns the second word of the winner's key, without its run. */
  long low() {
    return nodes[1] >>> RunCursors.RUN_BITS;
  }

  int winner() {
    return RunCursors.runOf(nodes[1]);
  }

  /** Moves the winning run to its next tuple and finds the new winner. */
  void advance() throws IOException {
    long[] tree = nodes;
    int run = winner();
    cursors.advance(run);
    long high = cursors.high;
    long low = cursors.low;
    for (int node = (run + leaves) >>> 1; node > 0; node >>>= 1) {
      int at = 2 * node;
      long swap = loses(at, high, low);
      long highFlip = (tree[at] ^ high) & swap;
      long lowFlip = (tree[at + 1] ^ low) & swap;
      tree[at] ^= highFlip;
      tree[at + 1] ^= lowFlip;
      high ^= highFlip;
      low ^= lowFlip;
    }
    tree[0] = high;
    tree[1] = low;
  }

  /** Returns -1 if the node at {@code at} holds a smaller tuple than the given one, else 0. */
  private long loses(int at, long high, long low) throws IOException {
    long highGap = nodes[at] - high;
    if ((highGap | (nodes[at + 1] ^ low) >>> RunCursors.RUN_BITS | (low & RunCursors.WHOLE)) == 0) {
      return cursors.compare(RunCursors.runOf(nodes[at + 1]), RunCursors.runOf(low)) >> 31;
    }
    // Both words lack a sign, so this subtracts them with a borrow and keeps only the sign.
    return (highGap + ((nodes[at + 1] - low) >> 63)) >> 63;
  }
}

package org.extsa.internal.sais.name;

import java.io.IOException;

/** Finds the run with the smallest current record. Keys lie in the nodes, and swaps are masks. */
final class LoserTree {
  private final RunCursors cursors;
  private final int leaves;

  /** Three words a node: the two of the key, and the run. Node 0 is the winner. */
  private final long[] nodes;

  LoserTree(RunCursors cursors, int runs) {
    this.cursors = cursors;
    this.leaves = runs;
    this.nodes = new long[3 * runs];
  }

  /** Reads every run's first record. */
  void start() throws IOException {
    // Run -1 marks a node that nobody has reached.
    for (int node = 0; node < leaves; node++) {
      nodes[3 * node + 2] = -1;
    }
    for (int operation = 0; operation < leaves; operation++) {
      cursors.advance(operation);
      enter(operation);
    }
  }

  /** The first to reach a node waits there; the second plays it, and the winner goes on. */
  private void enter(int operation) throws IOException {
    long high = cursors.high;
    long low = cursors.low;
    long winner = operation;
    int node = (operation + leaves) >>> 1;
    for (; node > 0 && nodes[3 * node + 2] >= 0; node >>>= 1) {
      int at = 3 * node;
      if (loses(at, high, low, winner) != 0) {
        long[] loser = {high, low, winner};
        high = nodes[at];
        low = nodes[at + 1];
        winner = nodes[at + 2];
        System.arraycopy(loser, 0, nodes, at, 3);
      }
    }
    nodes[3 * node] = high;
    nodes[3 * node + 1] = low;
    nodes[3 * node + 2] = winner;
  }

  long high() {
    return nodes[0];
  }

  long low() {
    return nodes[1];
  }

  int winner() {
    return (int) nodes[2];
  }

  /** Moves the winning run to its next record and finds the new winner. */
  void advance() throws IOException {
    long[] tree = nodes;
    long operation = tree[2];
    cursors.advance((int) operation);
    long high = cursors.high;
    long low = cursors.low;
    for (int node = ((int) operation + leaves) >>> 1; node > 0; node >>>= 1) {
      int at = 3 * node;
      long swap = loses(at, high, low, operation);
      long highFlip = (tree[at] ^ high) & swap;
      long lowFlip = (tree[at + 1] ^ low) & swap;
      long runFlip = (tree[at + 2] ^ operation) & swap;
      tree[at] ^= highFlip;
      tree[at + 1] ^= lowFlip;
      tree[at + 2] ^= runFlip;
      high ^= highFlip;
      low ^= lowFlip;
      operation ^= runFlip;
    }
    tree[0] = high;
    tree[1] = low;
    tree[2] = operation;
  }

  /** Returns -1 if the node at {@code at} holds a smaller record than the given one, else 0. */
  private long loses(int at, long high, long low, long operation) throws IOException {
    long highGap = nodes[at] - high;
    long lowGap = nodes[at + 1] - low;
    if ((highGap | lowGap | (low & 1)) == 0) {
      return cursors.compare((int) nodes[at + 2], (int) operation) >> 31;
    }
    return (highGap + (lowGap >> 63)) >> 63;
  }
}

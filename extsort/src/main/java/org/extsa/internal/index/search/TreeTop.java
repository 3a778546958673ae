package org.extsa.internal.index.search;

import java.util.concurrent.atomic.AtomicLongArray;

/**
 * The first words of the suffixes at the top of the binary search's tree, noted as they are read.
 * They lie close together, where each probe of array and text would miss two pages. The root is
 * node 1, and the children of node k are 2k and 2k + 1.
 *
 * <p>Threads share it without a lock: a word has only one right value, and 0 stands for unknown.
 */
final class TreeTop {
  static final int NODE_BYTES = 32;

  private static final int NODE_WORDS = NODE_BYTES / Long.BYTES;

  /** Deeper nodes are seldom met twice, and would miss the cache themselves. */
  static final int MAX_NODES = 1 << 18;

  private final AtomicLongArray words;
  private final int nodes;

  TreeTop(long maxBytes, long textLength) {
    this.nodes = (int) Math.min(Math.min(MAX_NODES, textLength), maxBytes / NODE_BYTES);
    this.words = new AtomicLongArray(nodes * NODE_WORDS);
  }

  /** Says whether a node's word at this offset has a place here. */
  boolean covers(long node, int offset) {
    return node < nodes && offset < NODE_BYTES;
  }

  long get(long node, int offset) {
    return words.getOpaque((int) node * NODE_WORDS + offset / Long.BYTES);
  }

  void set(long node, int offset, long word) {
    words.setOpaque((int) node * NODE_WORDS + offset / Long.BYTES, word);
  }
}

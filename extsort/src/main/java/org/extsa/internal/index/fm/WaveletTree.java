package org.extsa.internal.index.fm;

/**
 * Reads a segment of bytes that is stored as a wavelet tree in the shape of its own Huffman code.
 *
 * <p>A piece has a word for each byte value, with its count in all earlier segments and its leaf;
 * the number of leaves; a word for each inner node, in preorder; the value of each leaf; and the
 * bits of all nodes as one {@link RunVector}. A node's word has its first bit, the ones before
 * that, and the first leaf of its right side.
 */
final class WaveletTree {
  static final int VALUES = 256;

  /** Above the count stands the leaf, counted from 1. */
  static final int LEAF_SHIFT = 55;

  static final long COUNT_MASK = (1L << LEAF_SHIFT) - 1;
  static final int SPLIT_SHIFT = 2 * RunVector.COUNT_BITS;

  private static final int LEAVES_AT = VALUES * Long.BYTES;
  private static final int NODES_AT = LEAVES_AT + Long.BYTES;

  private WaveletTree() {}

  /** Returns how often a value occurs in the earlier segments. */
  static long before(Words file, long piece, int value) {
    return file.at(piece + (long) value * Long.BYTES) & COUNT_MASK;
  }

  /** Returns a value's leaf, or -1 if the segment lacks it. */
  static int leafOf(Words file, long piece, int value) {
    return (int) (file.at(piece + (long) value * Long.BYTES) >>> LEAF_SHIFT) - 1;
  }

  static int leaves(Words file, long piece) {
    return (int) file.at(piece + LEAVES_AT);
  }

  static int valueOf(Words file, long piece, int leaf) {
    return (int) file.at(piece + LEAVES_AT + leaves(file, piece) * (long) Long.BYTES + leaf) & 0xff;
  }

  static long vector(long piece, int leaves) {
    return piece + LEAVES_AT + leaves * (Long.BYTES + 1L);
  }

  static long node(Words file, long piece, long node) {
    return file.at(piece + NODES_AT + node * Long.BYTES);
  }
}

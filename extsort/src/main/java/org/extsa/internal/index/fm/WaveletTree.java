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
  private static final int ANY_LEAF = -1;

  private WaveletTree() {}

  /** Returns how often a value occurs in the earlier segments. */
  static long before(Words file, long piece, int value) {
    return file.at(piece + (long) value * Long.BYTES) & COUNT_MASK;
  }

  /**
   * Replaces two offsets by how often a value occurs before each, the earlier segments included.
   * They are {@code offsets[first]} and the no lesser {@code offsets[last]}, which may be the same.
   */
  static void count(Words file, long piece, int value, long[] offsets, int first, int last) {
    long entry = file.at(piece + (long) value * Long.BYTES);
    int leaf = (int) (entry >>> LEAF_SHIFT) - 1;
    long found =
        leaf < 0
            ? 0
            : descend(
                file, piece, leaf, (int) offsets[first], (int) (offsets[last] - offsets[first]));
    offsets[first] = (entry & COUNT_MASK) + (int) found / VALUES;
    offsets[last] = offsets[first] + (found >>> Integer.SIZE);
  }

  /** Returns the value at an offset, plus {@link #VALUES} times its {@link #count} there. */
  static long read(Words file, long piece, int offset) {
    int found = (int) descend(file, piece, ANY_LEAF, offset, 0);
    int value = valueOf(file, piece, found % VALUES);
    return (before(file, piece, value) + found / VALUES) * VALUES + value;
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

  /**
   * Follows an offset to a leaf, or to its own. Returns that, plus VALUES times the offset in it.
   * The high half is how many of the {@code span} symbols from the offset on go the same way.
   */
  private static long descend(Words file, long piece, int leaf, int offset, int span) {
    int low = 0;
    int high = leaves(file, piece);
    long vector = vector(piece, high);
    int index = offset;
    int left = span;
    for (long node = 0; high - low > 1; ) {
      long word = node(file, piece, node);
      int split = (int) (word >>> SPLIT_SHIFT);
      int at = ((int) word & RunVector.COUNT_MASK) + index;
      long found = RunVector.read(file, vector, at);
      int ones =
          ((int) found >> 1) - ((int) (word >>> RunVector.COUNT_BITS) & RunVector.COUNT_MASK);
      // The rows of a longer pattern mostly follow one symbol, and so lie in one run.
      int onesInSpan =
          left <= found >>> Integer.SIZE
              ? -((int) found & 1) & left
              : ((int) RunVector.read(file, vector, at + left) >> 1) - ((int) found >> 1);
      if (split <= low
          || split >= high
          || ones < 0
          || ones > index
          || onesInSpan < 0
          || onesInSpan > left) {
        throw file.damaged();
      } else if (leaf == ANY_LEAF ? (found & 1) == 1 : leaf >= split) {
        node += split - low;
        low = split;
        index = ones;
        left = onesInSpan;
      } else {
        node++;
        high = split;
        index -= ones;
        left -= onesInSpan;
      }
    }
    return (long) left << Integer.SIZE | (index * VALUES + low);
  }
}

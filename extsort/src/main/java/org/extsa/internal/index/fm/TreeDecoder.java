package org.extsa.internal.index.fm;

import java.util.Arrays;
import org.extsa.internal.io.Bits;
import org.extsa.internal.primitive.BigArray;

/**
 * One thread's means to decode whole {@link WaveletTree}s, many times as fast as by reading each
 * symbol.
 */
final class TreeDecoder {
  private final Words file;
  private final byte[] values;
  private final byte[] spare;
  private final long[] bits;
  private final long[] batch = new long[BigArray.BATCH];
  private long piece;
  private long vector;
  private int decodedBits;

  TreeDecoder(Words file, int maxSymbols) {
    this.file = file;
    this.values = new byte[maxSymbols];
    this.spare = new byte[maxSymbols];
    this.bits = new long[RunVector.room(Byte.SIZE * maxSymbols) / Long.SIZE];
  }

  static long bytes(int maxSymbols) {
    return 4L * maxSymbols + (long) Long.BYTES * BigArray.BATCH;
  }

  /** Puts the so many values of a segment's tree into a table, from an index on. */
  void decode(long tree, int size, BigArray table, long first) {
    int leaves = WaveletTree.leaves(file, tree);
    if (leaves < 1 || leaves > WaveletTree.VALUES) {
      throw file.damaged();
    }
    piece = tree;
    vector = WaveletTree.vector(tree, leaves);
    decodedBits = 0;
    decodeNode(0, 0, leaves, values, spare, 0, size);
    for (int from = 0; from < size; from += batch.length) {
      int count = Math.min(batch.length, size - from);
      widen(from, count);
      table.write(first + from, batch, count);
    }
  }

  private void widen(int from, int count) {
    for (int i = 0; i < count; i++) {
      batch[i] = values[from + i] & 0xff;
    }
  }

  /**
   * Fills {@code target[from..to)} with the values of the subtree of the leaves {@code
   * low..high-1}.
   */
  private void decodeNode(
      int node, int low, int high, byte[] target, byte[] sides, int from, int to) {
    if (high - low == 1) {
      Arrays.fill(target, from, to, (byte) WaveletTree.valueOf(file, piece, low));
      return;
    }
    long word = WaveletTree.node(file, piece, node);
    int split = (int) (word >>> WaveletTree.SPLIT_SHIFT);
    int firstBit = (int) word & RunVector.COUNT_MASK;
    int endBit = firstBit + to - from;
    if (split <= low || split >= high || endBit > Byte.SIZE * values.length) {
      throw file.damaged();
    }
    decodedBits = RunVector.decode(file, vector, bits, decodedBits, endBit);
    int middle = to - onesIn(firstBit, endBit);
    decodeNode(node + 1, low, split, sides, target, from, middle);
    decodeNode(node + split - low, split, high, sides, target, middle, to);
    merge(sides, target, from, middle, to, firstBit);
  }

  private int onesIn(int from, int to) {
    int ones =
        Long.bitCount(bits[to >>> 6] & ((1L << to) - 1))
            - Long.bitCount(bits[from >>> 6] & ((1L << from) - 1));
    for (int word = from >>> 6; word < to >>> 6; word++) {
      ones += Long.bitCount(bits[word]);
    }
    return ones;
  }

  /** Takes each value from the side that its bit names. A word of equal bits is one copy. */
  private void merge(byte[] sides, byte[] target, int from, int middle, int to, int firstBit) {
    int left = from;
    int right = middle;
    for (int at = from, count; at < to; at += count) {
      int bit = firstBit + at - from;
      count = Math.min(to - at, Long.SIZE - bit % Long.SIZE);
      long word = bits[bit >>> 6] >>> bit & Bits.mask(count);
      int ones = Long.bitCount(word);
      if (ones == 0 || ones == count) {
        System.arraycopy(sides, ones == 0 ? left : right, target, at, count);
      } else {
        mix(sides, left, right, word, target, at, count);
      }
      left += count - ones;
      right += ones;
    }
  }

  private static void mix(
      byte[] sides, int left, int right, long word, byte[] target, int at, int count) {
    int ones = 0;
    for (int i = 0; i < count; i++) {
      int bit = (int) (word >>> i) & 1;
      int onLeft = left + i - ones;
      target[at + i] = sides[onLeft + (-bit & (right + ones - onLeft))];
      ones += bit;
    }
  }
}

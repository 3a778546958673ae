package org.extsa.internal.classic.inplace;

import org.extsa.internal.classic.common.Symbols;

/**
 * Merges two sorted runs of suffixes by their first symbols: stably, in place and in linear time.
 *
 * <p>The output is written in blocks of about √n, each into a block of input that has been read,
 * and the blocks are then swapped into order. That takes three spare blocks and a table. They lie
 * at addresses from n on, whose words are spread over the sign bits of the array.
 */
final class StableMerge {
  private static final int SPARE_BLOCKS = 3;
  private static final int VALUE_BITS = Integer.SIZE - 1;

  private final Symbols text;
  private final int[] array;
  private final int length;
  private final int middle;
  private final int blockSize;
  private final int blocks;

  /** The address of the table that says where each block of output lies. */
  private final int table;

  private int left;
  private int right;
  private int nextLeftBlock;
  private int nextRightBlock;

  private StableMerge(Symbols text, int[] array, int middle) {
    this.text = text;
    this.array = array;
    this.length = text.length();
    this.middle = middle;
    this.blockSize = 1 + (int) Math.sqrt(length / 4.0);
    this.blocks = (length + blockSize - 1) / blockSize;
    this.table = (blocks + SPARE_BLOCKS) * blockSize;
    this.right = middle;
    this.nextRightBlock = middle / blockSize + 1;
  }

  /** Merges the slots before {@code middle} with the rest. Among equals the former come first. */
  static void merge(Symbols text, int[] array, int middle) {
    StableMerge merge = new StableMerge(text, array, middle);
    long spareWords = (long) merge.table - merge.length + merge.blocks + SPARE_BLOCKS;
    if (spareWords * VALUE_BITS > merge.length) {
      merge.insert();
    } else if (middle < merge.length) {
      merge.writeBlocks();
      merge.orderBlocks();
    }
  }

  /** For the texts that have too few sign bits, which are under 20,000 symbols. */
  private void insert() {
    for (; right < length; right++, left++) {
      int moved = array[right];
      while (left < right && text.compare(array[left], moved) <= 0) {
        left++;
      }
      System.arraycopy(array, left, array, left + 1, right - left);
      array[left] = moved;
    }
  }

  private void writeBlocks() {
    // The blocks beyond the output's stay empty; they make the table a permutation.
    for (int block = 0; block < blocks + SPARE_BLOCKS; block++) {
      int place = block < SPARE_BLOCKS ? blocks + block : takeReadBlock();
      set(table + block, place);
      for (int i = 0; i < Math.min(blockSize, length - block * blockSize); i++) {
        boolean fromLeft =
            right == length || left < middle && text.compare(get(left), get(right)) <= 0;
        set(place * blockSize + i, get(fromLeft ? left++ : right++));
      }
    }
  }

  /**
   * Under three blocks' worth has been read of blocks that are not free, so there is always one.
   */
  private int takeReadBlock() {
    if ((nextLeftBlock + 1) * blockSize <= left) {
      return nextLeftBlock++;
    } else if (nextRightBlock < blocks
        && Math.min(length, (nextRightBlock + 1) * blockSize) <= right) {
      return nextRightBlock++;
    }
    return middle / blockSize;
  }

  private void orderBlocks() {
    for (int first = 0; first < blocks; first++) {
      int block = first;
      for (int place; (place = get(table + block)) != first; block = place) {
        for (int i = 0; i < blockSize; i++) {
          int held = get(block * blockSize + i);
          set(block * blockSize + i, get(place * blockSize + i));
          set(place * blockSize + i, held);
        }
        set(table + block, block);
      }
      set(table + block, block);
    }
    for (int slot = 0; slot < length; slot++) {
      array[slot] &= Integer.MAX_VALUE;
    }
  }

  private int get(int address) {
    if (address < length) {
      return array[address] & Integer.MAX_VALUE;
    }
    int value = 0;
    for (int bit = 0, slot = (address - length) * VALUE_BITS; bit < VALUE_BITS; bit++, slot++) {
      value |= array[slot] >>> VALUE_BITS << bit;
    }
    return value;
  }

  private void set(int address, int value) {
    if (address < length) {
      array[address] = array[address] & Integer.MIN_VALUE | value;
      return;
    }
    for (int bit = 0, slot = (address - length) * VALUE_BITS; bit < VALUE_BITS; bit++, slot++) {
      array[slot] = array[slot] & Integer.MAX_VALUE | value >>> bit << VALUE_BITS;
    }
  }
}

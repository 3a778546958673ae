package org.extsa.internal.classic.inplace;

import java.util.Arrays;

/**
 * The paper's pointer data structure: where each bucket of a region ends, in constant time and (3σ
 * + size) / 32 words of the region itself.
 *
 * <p>Keys come in blocks of 32. A block has a word for the suffixes before it, and a stretch with a
 * bit for each of its keys and suffixes. There its counts stand in unary; a block so large that
 * reading them would be slow has room for its 32 ends instead.
 */
final class BucketEnds {
  private static final int BLOCK = Integer.SIZE;

  /** With so many suffixes, a block's stretch has a word for each key. */
  private static final int PLAIN_SUFFIXES = (BLOCK - 2) * Integer.SIZE;

  private final int[] array;
  private final int start;
  private final int blocks;

  /** Makes an empty structure in {@link #words} slots from {@code start} on. */
  BucketEnds(int[] array, int start, int keys) {
    this.array = array;
    this.start = start;
    this.blocks = blocks(keys);
    array[start] = 0;
  }

  private static int blocks(int keys) {
    return (keys + BLOCK - 1) / BLOCK;
  }

  /** Returns the room that it needs, which is at least a block's. */
  static int words(int keys, int suffixes) {
    return Math.max(BLOCK, 3 * blocks(keys) + 1 + suffixes / Integer.SIZE);
  }

  /** Returns how many keys, in whole blocks, can be counted in so many words. */
  static int keysCountedIn(int words) {
    return words / BLOCK * BLOCK;
  }

  private int stretch(int block) {
    return start + blocks + 1 + 2 * block + array[start + block] / Integer.SIZE;
  }

  /** Adds the next keys, from {@code firstKey} on, whose counts lie in the array at {@code at}. */
  void append(int firstKey, int keys, int at) {
    int end = Math.min(blocks, (firstKey + keys) / BLOCK);
    for (int block = firstKey / BLOCK, counts = at; block < end; block++, counts += BLOCK) {
      int suffixes = 0;
      for (int key = 0; key < BLOCK; key++) {
        suffixes += array[counts + key];
      }
      array[start + block + 1] = array[start + block] + suffixes;
      int stretch = stretch(block);
      Arrays.fill(array, stretch, stretch(block + 1), 0);
      for (int key = 0, sum = 0; key < BLOCK; key++) {
        sum += array[counts + key];
        if (suffixes >= PLAIN_SUFFIXES) {
          array[stretch + key] = sum;
        } else {
          array[stretch + (sum + key) / Integer.SIZE] |= 1 << (sum + key) % Integer.SIZE;
        }
      }
    }
  }

  /** Returns the number of suffixes whose key is at most this one. */
  int end(int key) {
    int block = key / BLOCK;
    int before = array[start + block];
    int stretch = stretch(block);
    int within = key % BLOCK;
    if (array[start + block + 1] - before >= PLAIN_SUFFIXES) {
      return before + array[stretch + within];
    }
    int slot = stretch;
    int skipped = within;
    while (Integer.bitCount(array[slot]) <= skipped) {
      skipped -= Integer.bitCount(array[slot++]);
    }
    int word = array[slot];
    for (; skipped > 0; skipped--) {
      word &= word - 1;
    }
    return before + (slot - stretch) * Integer.SIZE + Integer.numberOfTrailingZeros(word) - within;
  }
}

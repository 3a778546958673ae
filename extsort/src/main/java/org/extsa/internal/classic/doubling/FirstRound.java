package org.extsa.internal.classic.doubling;

import org.extsa.internal.classic.common.Ints;
import org.extsa.internal.classic.common.SymbolBuckets;
import org.extsa.internal.classic.common.Text;

/** The bucket sort that prefix doubling starts from. A group's rank is its last slot. */
final class FirstRound {
  private FirstRound() {}

  /**
   * Sorts the suffixes by their first symbols and ranks them. Returns how many symbols that is.
   *
   * @param packed whether to take as many as make a number below the text's length, or else one
   */
  static int sort(Text text, int[] array, int[] ranks, boolean packed) {
    int length = text.length();
    int depth = writeKeys(text, ranks, packed);
    new SymbolBuckets(new Ints(ranks, 0, length, length), array, array).open(false);
    for (int position = 0; position < length; position++) {
      ranks[position] = array[ranks[position]] - 1;
    }
    openGroups(ranks, array);
    for (int position = 0; position < length; position++) {
      place(position, ranks, array);
    }
    return depth;
  }

  /** Numbers the symbols that occur from 1, which leaves 0 for the end. Each key is below n. */
  private static int writeKeys(Text text, int[] keys, boolean packed) {
    int length = text.length();
    int[] digits = new int[text.alphabetSize()];
    for (int position = 0; position < length; position++) {
      digits[text.get(position)] = 1;
    }

    for (int symbol = 1; symbol < digits.length; symbol++) {
      digits[symbol] += digits[symbol - 1];
    }
    int base = digits[digits.length - 1] + 1;
    int depth = 1;
    int firstWeight = 1;
    for (; packed && (long) firstWeight * base <= length / base; depth++) {
      firstWeight *= base;
    }
    for (int position = length - 1, key = 0; position >= 0; position--) {
      key = digits[text.get(position)] * firstWeight + key / base;
      keys[position] = key - firstWeight;
    }
    return depth;
  }

  /** Empties an array for {@link #place}: each group's last slot notes its first free one. */
  static void openGroups(int[] ranks, int[] array) {
    for (int slot = 0; slot < ranks.length; slot++) {
      array[slot] = slot + 1;
    }
    for (int rank : ranks) {
      array[rank]--;
    }
  }

  /** Puts a suffix behind those of its group that are placed. */
  static void place(int position, int[] ranks, int[] array) {
    int slot = array[ranks[position]]++;
    array[slot] = position;
  }
}

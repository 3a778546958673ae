package org.extsa.internal.sais.name;

import java.util.Arrays;
import org.extsa.internal.io.Bits;
import org.extsa.internal.primitive.WorkArrays;

/**
 * A cache in front of the {@link SubstringTable} for substrings of up to seven bytes, which are
 * most of a text's. It gives them their ids in one short loop. RAM: under 2 bytes a substring.
 */
final class ShortWords {
  private static final int MAX_BYTES = Long.BYTES - 1;
  private static final int MAX_SLOTS = 1 << 14;
  private static final int SUBSTRINGS_PER_SLOT = 8;
  private static final int HASH_SHIFT = Long.SIZE - Integer.numberOfTrailingZeros(MAX_SLOTS);
  private static final long MULTIPLIER = 0x9e3779b97f4a7c15L;

  private final Substrings substrings;

  /** A substring's bytes above its length, or 0. */
  private long[] keys = new long[0];

  private int[] ids = new int[0];
  private int slots;

  ShortWords(Substrings substrings) {
    this.substrings = substrings;
  }

  /** Prepares for so many substrings of one byte a symbol. With too few, it knows none. */
  void clear(int count) {
    slots = Math.min(MAX_SLOTS, Integer.highestOneBit(count / SUBSTRINGS_PER_SLOT));
    keys = WorkArrays.atLeast(keys, slots);
    ids = WorkArrays.atLeast(ids, slots);
    Arrays.fill(keys, 0, slots, 0);
  }

  /** All longer substrings have the key -1. */
  private static long keyOf(byte[] text, int first, int last) {
    int length = last - first + 1;
    return Bits.getLong(text, first + 1) << -Byte.SIZE * length | length | MAX_BYTES - length >> 31;
  }

  private static int hashOf(long key) {
    return (int) (key * MULTIPLIER >>> HASH_SHIFT);
  }

  /** Gives the substrings {@code from..to-1} their ids. Lists and counts those that it cannot. */
  int listUnknown(int from, int to, int[] unknown) {
    if (slots == 0) {
      for (int index = from; index < to; index++) {
        unknown[index - from] = index;
      }
      return to - from;
    }
    byte[] text = substrings.pane.bytes();
    int[] bounds = substrings.bounds;
    int[] found = substrings.ids;
    int count = 0;
    for (int index = from; index < to; index++) {
      long key = keyOf(text, bounds[index], bounds[index + 1]);
      int slot = hashOf(key) & slots - 1;
      long differs = keys[slot] ^ key;
      found[index] = ids[slot];
      unknown[count] = index;
      count += (int) ((differs | -differs) >>> 63);
    }
    return count;
  }

  /** Notes the ids that some substrings have got elsewhere. */
  void remember(int[] indexes, int count) {
    for (int i = 0; slots > 0 && i < count; i++) {
      int index = indexes[i];
      long key =
          keyOf(substrings.pane.bytes(), substrings.bounds[index], substrings.bounds[index + 1]);
      int slot = hashOf(key) & slots - 1;
      // The key of all longer substrings becomes one that nothing has.
      keys[slot] = key == -1 ? 0 : key;
      ids[slot] = substrings.ids[index];
    }
  }
}

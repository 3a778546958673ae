package org.extsa.internal.classic.inplace;

import java.util.Arrays;
import org.extsa.internal.classic.common.Text;

/**
 * The step of SA-IS from a text to the names of its LMS substrings and back, within the suffix
 * array. The last suffix is L-type, so there are at most (n - 1) / 2 LMS positions.
 */
final class LmsReduction {
  private static final int UNUSED = -1;

  private LmsReduction() {}

  /** Moves the LMS suffixes to the front of a full array, in order, and returns their number. */
  static int gather(Text text, int[] array) {
    int count = 0;
    for (int rank = 0; rank < text.length(); rank++) {
      if (isLms(text, array[rank])) {
        array[count++] = array[rank];
      }
    }
    return count;
  }

  /** Only the start of a run reads on, so asking for all positions takes linear time. */
  private static boolean isLms(Text text, int position) {
    int symbol = text.get(position);
    if (position == 0 || text.get(position - 1) <= symbol) {
      return false;
    }
    int distance = 1;
    while (text.getOrEnd(position, distance) == symbol) {
      distance++;
    }
    return text.getOrEnd(position, distance) > symbol;
  }

  /**
   * Given the LMS positions at the front, sorted by their substrings, writes the text of their
   * names to the end. Returns the number of different names.
   */
  static int name(Text text, int[] array, int count) {
    int length = text.length();
    // Half of an LMS position is a slot of its own, for its substring's length and then its name.
    Arrays.fill(array, count, length, UNUSED);
    boolean isS = false;
    for (int position = length - 1, next = 0; position > 0; position--) {
      isS = text.isS(position, isS);
      if (isS && text.compare(position - 1, position) > 0) {
        array[count + position / 2] = next == 0 ? 0 : next - position + 1;
        next = position;
      }
    }
    int names = 0;
    for (int rank = 0, previousSize = 0; rank < count; rank++) {
      int slot = count + array[rank] / 2;
      int size = array[slot];
      if (size == 0 || size != previousSize || !equal(text, array[rank - 1], array[rank], size)) {
        names++;
      }
      array[slot] = names - 1;
      previousSize = size;
    }
    for (int slot = length - 1, to = length; slot >= count; slot--) {
      if (array[slot] != UNUSED) {
        array[--to] = array[slot];
      }
    }
    return names;
  }

  private static boolean equal(Text text, int left, int right, int size) {
    for (int i = 0; i < size; i++) {
      if (text.compare(left + i, right + i) != 0) {
        return false;
      }
    }
    return true;
  }

  /** Turns the suffix array of the names, at the front, into the sorted LMS suffixes. */
  static void expand(Text text, int[] array, int count) {
    int first = text.length();
    boolean isS = false;
    for (int position = text.length() - 1; position > 0; position--) {
      isS = text.isS(position, isS);
      if (isS && text.compare(position - 1, position) > 0) {
        array[--first] = position;
      }
    }
    for (int rank = 0; rank < count; rank++) {
      array[rank] = array[first + array[rank]];
    }
  }
}

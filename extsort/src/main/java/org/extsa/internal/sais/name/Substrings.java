package org.extsa.internal.sais.name;

import org.extsa.internal.primitive.WorkArrays;
import org.extsa.internal.sais.text.Pane;

/**
 * The LMS substrings that start in one block, as {@link SubstringTable} and {@link SubstringSorter}
 * share them. A substring includes the LMS position that ends it.
 *
 * <p>RAM: 36 bytes a substring.
 */
final class Substrings {
  Pane pane = new Pane();

  /** The pane's LMS positions; substring i spans {@code bounds[i]..bounds[i + 1]}. */
  int[] bounds = new int[0];

  /** Substring i ends at {@code lasts[i + lastShift]}. Only endings need an array for that. */
  private int[] lasts = bounds;

  private int lastShift;

  int size;

  /** Whether the last substring runs into the end of the pane, with no LMS position to end it. */
  boolean endsOpen;

  /** For each substring, a number that only equal ones share; after sorting, their rank. */
  int[] ids = new int[0];

  int distinct;

  /** The substrings of the block before, and the distinct ones among them. */
  int sizeBefore;

  int distinctBefore;

  /** The id of the open substring, or -1. */
  int openId;

  /** For each id, the first position of one occurrence, and in the high half the last. */
  long[] spans = new long[0];

  /** For each rank, the number of occurrences. */
  int[] counts = new int[0];

  /** Two words for each id: its hash key, and then room to sort. At last, spans by rank. */
  long[] words = new long[0];

  long[] moreWords = new long[0];

  /** The block's first and last LMS positions, which outlast the sorting. */
  int firstPosition;

  int lastPosition;

  void find(Pane newPane) {
    pane = newPane;
    sizeBefore = size;
    bounds = WorkArrays.atLeast(bounds, pane.lmsCapacity());
    int found = pane.findLms(bounds);
    size = found;
    firstPosition = bounds[0];
    while (size > 0 && bounds[size - 1] > pane.own()) {
      size--;
    }
    lastPosition = bounds[Math.max(0, size - 1)];
    endsOpen = size > 0 && size == found;
    bounds[found] = pane.length() - 1;
    lasts = bounds;
    lastShift = 1;
    reserve();
  }

  /** Takes any closed strings in place of the LMS substrings. Sorting overwrites {@code firsts}. */
  void take(Pane newPane, int[] firsts, int[] newLasts, int count) {
    pane = newPane;
    sizeBefore = size;
    bounds = firsts;
    lasts = newLasts;
    lastShift = 0;
    size = count;
    reserve();
  }

  private void reserve() {
    ids = WorkArrays.atLeast(ids, size);
    spans = WorkArrays.atLeast(spans, size);
    counts = WorkArrays.atLeast(counts, size);
    words = WorkArrays.atLeast(words, size);
    moreWords = WorkArrays.atLeast(moreWords, size);
    distinctBefore = distinct;
    distinct = 0;
    openId = -1;
  }

  /** Gives the next id to a substring that has not been seen. */
  int add(int index) {
    spans[distinct] = (long) last(index) << 32 | bounds[index];
    return distinct++;
  }

  int last(int index) {
    return lasts[index + lastShift];
  }

  /** Returns the first 63 bits, or fewer, of the string of a rank, whose symbols have so many. */
  long leadingBits(int rank, int bits) {
    int position = (int) words[rank];
    long key = 0;
    for (int free = 63; free >= bits && position <= words[rank] >>> 32; free -= bits) {
      key |= pane.levelSymbols()[pane.get(position++)] << (free - bits);
    }
    return key;
  }

  /** Returns the length of all distinct strings, once they are sorted. */
  long countSymbols() {
    long symbols = 0;
    for (int rank = 0; rank < distinct; rank++) {
      symbols += (words[rank] >>> 32) - (int) words[rank] + 1;
    }
    return symbols;
  }

  int start(int id) {
    return (int) spans[id];
  }

  int length(int id) {
    return end(id) - start(id) + 1;
  }

  int end(int id) {
    return (int) (spans[id] >>> 32);
  }
}

package org.extsa.internal.classic.common;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** For each symbol, the free end of the stretch of the array that its suffixes fill. */
public final class SymbolBuckets {
  private final Text text;
  private final int[] array;
  private final int[] free;

  /** Keeps the free ends in {@code room}, which has a word for each symbol. */
  public SymbolBuckets(Text text, int[] array, int[] room) {
    this.text = text;
    this.array = array;
    this.free = room;
  }

  /** Makes the buckets empty, to be filled from their fronts or else from their backs. */
  public void open(boolean fronts) {
    Arrays.fill(free, 0, text.alphabetSize(), 0);
    for (int position = 0; position < text.length(); position++) {
      free[text.get(position)]++;
    }
    for (int symbol = 0, end = 0; symbol < text.alphabetSize(); symbol++) {
      int size = free[symbol];
      end += size;
      free[symbol] = fronts ? end - size : end;
    }
  }

  public void addToFront(int position) {
    array[free[text.get(position)]++] = position;
  }

  public void addToBack(int position) {
    array[--free[text.get(position)]] = position;
  }

  /**
   * Places the suffixes that are greater than their successors, given all others in their places.
   *
   * @param falling says which positions those are
   */
  public void induceUp(IntPredicate falling) {
    open(true);
    addToFront(text.length() - 1);
    for (int rank = 0; rank < text.length(); rank++) {
      if (array[rank] > 0 && falling.test(array[rank] - 1)) {
        addToFront(array[rank] - 1);
      }
    }
  }

  /** The mirror of {@link #induceUp}, for suffixes that are less than their successors. */
  public void induceDown(IntPredicate rising) {
    open(false);
    for (int rank = text.length() - 1; rank >= 0; rank--) {
      if (array[rank] > 0 && rising.test(array[rank] - 1)) {
        addToBack(array[rank] - 1);
      }
    }
  }
}

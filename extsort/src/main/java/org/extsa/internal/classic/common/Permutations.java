package org.extsa.internal.classic.common;

/** Between ranks and suffixes. */
public final class Permutations {
  private Permutations() {}

  /** Writes the suffix array of a text that holds each number below its length once. */
  public static void invert(Text ranks, int[] array) {
    for (int position = 0; position < ranks.length(); position++) {
      array[ranks.get(position)] = position;
    }
  }
}

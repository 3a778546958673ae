package org.extsa.internal.sais.pass;

/** The {@link Items items and tuples} of a round, and a third array. All three change roles. */
final class RoundArrays {
  long[] items;
  long[] tuples;
  long[] spare;

  /** A number for each item, which no step keeps for the next. */
  final int[] numbers;

  RoundArrays(int capacity, boolean withSpare) {
    this.items = new long[capacity];
    this.tuples = new long[capacity];
    this.spare = new long[withSpare ? capacity : 0];
    this.numbers = new int[capacity];
  }

  void takeSpareForItems() {
    long[] filled = spare;
    spare = items;
    items = filled;
  }

  void takeSpareForTuples() {
    long[] filled = spare;
    spare = tuples;
    tuples = filled;
  }
}

package org.extsa.internal.sais.pass;

/** A binary heap of numbers at the start of a borrowed array. */
final class LongHeap {
  private final long[] values;
  private int size;

  LongHeap(long[] space) {
    this.values = space;
  }

  boolean isEmpty() {
    return size == 0;
  }

  long least() {
    return values[0];
  }

  void push(long value) {
    int at = size++;
    for (; at > 0 && values[(at - 1) / 2] > value; at = (at - 1) / 2) {
      values[at] = values[(at - 1) / 2];
    }
    values[at] = value;
  }

  long pop() {
    long least = values[0];
    long last = values[--size];
    int at = 0;
    for (int child = 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && values[child + 1] < values[child]) {
        child++;
      }
      if (values[child] > last) {
        break;
      }
      values[at] = values[child];
      at = child;
    }
    values[at] = last;
    return least;
  }
}

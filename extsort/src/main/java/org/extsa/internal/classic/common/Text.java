package org.extsa.internal.classic.common;

/** A text of integers from 0 to below {@link #alphabetSize}, which cannot be written. */
public interface Text extends Symbols {
  int get(int position);

  int alphabetSize();

  /** Returns the symbol at a distance from a position, or -1 past the end. */
  default int getOrEnd(int position, int distance) {
    return distance < length() - position ? get(position + distance) : -1;
  }

  @Override
  default int compare(int left, int right) {
    return get(left) - get(right);
  }
}

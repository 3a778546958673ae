package org.extsa.internal.classic.common;

/**
 * A text in part of an array, whose sign bits are no part of it. The view can be moved, so that a
 * recursion needs no object for each level.
 */
public final class Ints implements Text {
  private int[] words;
  private int offset;
  private int length;
  private int alphabetSize;

  public Ints(int[] words, int offset, int length, int alphabetSize) {
    this.words = words;
    this.offset = offset;
    this.length = length;
    this.alphabetSize = alphabetSize;
  }

  /** Views another text, whose symbols are less than its length. */
  public void moveTo(int[] newWords, int newOffset, int newLength) {
    words = newWords;
    offset = newOffset;
    length = newLength;
    alphabetSize = newLength;
  }

  @Override
  public int length() {
    return length;
  }

  @Override
  public int get(int position) {
    return words[offset + position] & Integer.MAX_VALUE;
  }

  /** Changes a symbol, and keeps its word's sign bit. */
  public void set(int position, int symbol) {
    words[offset + position] = words[offset + position] & Integer.MIN_VALUE | symbol;
  }

  @Override
  public int alphabetSize() {
    return alphabetSize;
  }
}

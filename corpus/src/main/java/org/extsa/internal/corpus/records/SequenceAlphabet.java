package org.extsa.internal.corpus.records;

/** What the letters of a file's documents stand for. */
public enum SequenceAlphabet {
  /** They are no sequences. */
  NONE(-1),
  BASES('N'),
  PROTEINS('X');

  private final int gap;

  SequenceAlphabet(int gap) {
    this.gap = gap;
  }

  /** Returns the capital that stands for an unknown letter, or -1. */
  public int gap() {
    return gap;
  }
}

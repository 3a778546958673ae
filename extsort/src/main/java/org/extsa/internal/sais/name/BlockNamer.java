package org.extsa.internal.sais.name;

import java.io.IOException;

/** One thread's workspace for ranking the distinct strings of a block. */
interface BlockNamer {
  /** Announces that some thread will soon rank a block. */
  default void willRank(int block) {}

  /** Finds and sorts a block's strings. The other methods then speak of that block. */
  void rank(int block) throws IOException;

  /** Returns the number of strings. */
  int size();

  int distinct();

  /** Returns each string's rank among the distinct ones, in text order. */
  int[] ranks();

  /** Returns the first 63 bits, or fewer, of the string of a rank. */
  long leadingBits(int rank);

  /** Writes the distinct strings, ascending. */
  void writeRun(RunWriter run) throws IOException;
}

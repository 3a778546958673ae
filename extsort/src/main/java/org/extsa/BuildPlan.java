package org.extsa;

/** What a build would do. Not meant to be implemented outside this library. */
public interface BuildPlan {
  /** Returns the number of symbols in the text. */
  long length();

  /** Returns the bytes of an entry of the array; 0 if none is written. */
  int width();

  /** Returns the threads that the budget has room for. */
  int threads();

  /** Returns how many of those usually have room in the step that needs most for each. */
  int leastThreads();

  /** Returns the bytes that a pass reads of one block at a time; 0 for a sorter in RAM. */
  int frameBytes();

  /** Returns the number of blocks. */
  long blocks();

  /** Returns the symbols in a block. */
  int blockSymbols();

  /** Returns the expected peak of scratch and output together, rounded up, from a sample. */
  long expectedDiskBytes();

  /** Returns the peak of scratch and output that no text of this length exceeds. */
  long maxDiskBytes();

  /** Returns the free bytes where the scratch goes. */
  long freeScratchBytes();

  /** Returns the free bytes where the output goes. */
  long freeOutputBytes();
}

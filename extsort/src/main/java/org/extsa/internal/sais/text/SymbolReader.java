package org.extsa.internal.sais.text;

import java.io.IOException;

/** Reads a level's symbols one by one, across the borders of blocks. */
public interface SymbolReader {
  /** Returned at the end of the text; smaller than every symbol, like the sentinel. */
  long END = -1;

  /** Moves to the start of a block, which may be the one after the last. */
  void seek(int block);

  long next() throws IOException;

  /**
   * Skips up to {@code most} symbols that equal {@code symbol}, where that is quick, and counts
   * them.
   */
  default long skipSome(long symbol, long most) {
    return 0;
  }
}

package org.extsa.internal.sais.induce;

import java.io.IOException;
import org.extsa.internal.io.stream.RecordWriter;
import org.extsa.internal.sais.text.LevelText;
import org.extsa.internal.sais.text.Window;

/** One thread's workspace for inducing a block's window, and writing its {@link InducedLevel}. */
interface BlockInducer {
  /** Lays out the buckets of a window. */
  void begin(Window window);

  /**
   * Places LMS suffixes, which must come in descending order.
   *
   * @param indexes into {@code lms}; those from {@code lmsCount} on lie beyond the window
   */
  void seed(long[] indexes, int count, int[] lms, int lmsCount);

  /** Places the L-type suffixes, and writes the records for the pass up. */
  void scanUp(RecordWriter up) throws IOException;

  /** Places the S-type suffixes. For bytes, that writes the block's order too. */
  void scanDown(RecordWriter order) throws IOException;

  /** Writes the records for the pass down, unless the order serves as those. */
  default void writeDown(RecordWriter down) throws IOException {}

  /** Writes the order unless {@link #scanDown} has. This ends the work on the block. */
  default void writeOrder(RecordWriter order, LevelText.Loader loader, int block)
      throws IOException {}
}

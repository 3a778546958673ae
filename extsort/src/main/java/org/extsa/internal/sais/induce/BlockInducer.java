package org.extsa.internal.sais.induce;

import java.io.IOException;
import org.extsa.internal.io.stream.RecordWriter;
import org.extsa.internal.sais.text.Window;
import org.jspecify.annotations.Nullable;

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

  /** Places the S-type suffixes, and writes the block's order: as origins, if there are any. */
  void scanDown(RecordWriter order, long @Nullable [] origins) throws IOException;

  /** Writes the records for the pass down, unless the order serves as those. */
  default void writeDown(RecordWriter down) throws IOException {}
}

package org.extsa.internal.sais.induce;

import java.io.IOException;
import org.extsa.internal.io.stream.RecordWriter;
import org.extsa.internal.sais.text.Window;

/** One thread's workspace for inducing a block's window, and writing what each scan visits. */
interface BlockInducer {
  /** Lays out the buckets of a window. */
  void begin(Window window);

  /**
   * Places LMS suffixes, which must come in descending order.
   *
   * @param indexes into {@code lms}; those from {@code lmsCount} on lie beyond the window
   */
  void seed(long[] indexes, int count, int[] lms, int lmsCount);

  /** Scans up, writing {@link InducedLevel#up}. */
  void scanUp(RecordWriter keys) throws IOException;

  /** Scans down, writing {@link InducedLevel#down} and the block's order. */
  void scanDown(RecordWriter keys, RecordWriter order) throws IOException;
}

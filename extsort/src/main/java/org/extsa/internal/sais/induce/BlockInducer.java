package org.extsa.internal.sais.induce;

import java.io.IOException;
import org.extsa.internal.io.stream.TupleWriter;
import org.extsa.internal.sais.text.LevelText;
import org.extsa.internal.sais.text.Pane;

/** One thread's workspace for inducing a block's pane, and writing its {@link InducedLevel}. */
interface BlockInducer {
  /** Lays out the buckets of a pane. */
  void begin(Pane pane);

  /**
   * Places LMS suffixes, which must come in descending order.
   *
   * @param indexes into {@code lms}; those from {@code lmsCount} on lie beyond the pane
   */
  void seed(long[] indexes, int count, int[] lms, int lmsCount);

  /** Places the L-type suffixes, and writes the tuples for the pass up. */
  void scanUp(TupleWriter up) throws IOException;

  /** Places the S-type suffixes. For bytes, that writes the block's order too. */
  void scanDown(TupleWriter order) throws IOException;

  /** Writes the tuples for the pass down, unless the order serves as those. */
  default void writeDown(TupleWriter down) throws IOException {}

  /** Writes the order unless {@link #scanDown} has. This ends the work on the block. */
  default void writeOrder(TupleWriter order, LevelText.Loader loader, int block)
      throws IOException {}
}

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

  /** Places all other suffixes, and writes the tuples of both passes. */
  void induce(LevelText.Loader loader, int block, TupleWriter up, TupleWriter down)
      throws IOException;

  /**
   * Writes the order, if it is not the tuples of the pass down. This ends the work on the block.
   */
  default void writeOrder(LevelText.Loader loader, int block, TupleWriter order)
      throws IOException {}
}

package org.extsa.internal.induce;

import java.io.IOException;
import org.extsa.internal.io.stream.StateReader;
import org.extsa.internal.io.stream.StateWriter;
import org.extsa.internal.job.Journal;

/** A sorted level: each block's suffixes in order, and how the blocks interleave. */
public record Sorted(BlockOrders orders, Interleave interleave) implements Journal.State {
  @Override
  public void save(StateWriter out) throws IOException {
    orders.save(out);
    interleave.save(out);
  }

  public static Sorted load(StateReader in) throws IOException {
    return new Sorted(BlockOrders.load(in), Interleave.load(in));
  }
}

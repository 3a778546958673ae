package org.extsa.internal.sais.induce;

import java.io.IOException;
import org.extsa.internal.io.stream.Savable;
import org.extsa.internal.io.stream.StateReader;
import org.extsa.internal.io.stream.StateWriter;
import org.jspecify.annotations.Nullable;

/** A sorted level: each block's suffixes in order, and how the blocks interleave. */
public record SortedLevel(BlockOrders orders, Interleave interleave, @Nullable RecordedBwt bwt)
    implements Savable {
  @Override
  public void save(StateWriter out) throws IOException {
    orders.save(out);
    interleave.save(out);
    out.number(bwt == null ? 0 : 1);
    if (bwt != null) {
      bwt.save(out);
    }
  }

  public static SortedLevel load(StateReader in) throws IOException {
    return new SortedLevel(
        BlockOrders.load(in), Interleave.load(in), in.number() == 0 ? null : RecordedBwt.load(in));
  }
}

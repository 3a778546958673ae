package org.extsa.internal.sais.induce;

import java.io.IOException;
import org.extsa.internal.io.stream.BlockStreams;
import org.extsa.internal.io.stream.RecordFormat;
import org.extsa.internal.io.stream.Savable;
import org.extsa.internal.io.stream.StateReader;
import org.extsa.internal.io.stream.StateWriter;

/**
 * What induction leaves: each block's order, and the key of the symbol before each suffix that a
 * scan visits. The record of a block's first suffix is marked: its predecessor is another block's.
 *
 * @param up for the L-type and LMS suffixes, ascending
 * @param down for all suffixes, descending, and subtracted from the largest key, so that the pass
 *     down can go up
 * @param lastKey the key of the text's last symbol, which the sentinel induces
 */
public record InducedLevel(
    BlockOrders orders, RecordFormat format, BlockStreams up, BlockStreams down, long lastKey)
    implements Savable {
  @Override
  public void save(StateWriter out) throws IOException {
    orders.save(out);
    up.save(out.format(format));
    down.save(out);
    out.number(lastKey);
  }

  public static InducedLevel load(StateReader in) throws IOException {
    return new InducedLevel(
        BlockOrders.load(in),
        in.format(),
        BlockStreams.load(in),
        BlockStreams.load(in),
        in.number());
  }
}

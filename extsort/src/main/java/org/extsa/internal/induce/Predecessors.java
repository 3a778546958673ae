package org.extsa.internal.induce;

import java.io.IOException;
import org.extsa.internal.io.stream.BlockStreams;
import org.extsa.internal.io.stream.RecordFormat;
import org.extsa.internal.io.stream.StateReader;
import org.extsa.internal.io.stream.StateWriter;

/**
 * For each block, the key of the symbol before each suffix that a scan visits, in the order of the
 * scan. The record of the block's first suffix is marked: its predecessor lies in another block.
 *
 * @param up for the L-type and LMS suffixes, ascending
 * @param down for all suffixes, descending, and subtracted from the largest key, so that the pass
 *     down can go up
 * @param lastKey the key of the text's last symbol, which the sentinel induces
 */
public record Predecessors(RecordFormat format, BlockStreams up, BlockStreams down, long lastKey) {
  void save(StateWriter out) throws IOException {
    up.save(out.format(format));
    down.save(out);
    out.number(lastKey);
  }

  static Predecessors load(StateReader in) throws IOException {
    return new Predecessors(in.format(), BlockStreams.load(in), BlockStreams.load(in), in.number());
  }
}

package org.extsa.internal.sais.induce;

import java.io.IOException;
import org.extsa.internal.io.stream.Savable;
import org.extsa.internal.io.stream.StateReader;
import org.extsa.internal.io.stream.StateWriter;

/**
 * What induction leaves: all that the passes need to know of each block.
 *
 * <p>A block writes its tuples in the order in which a pass asks for them, range by range. That is
 * the order of their ranks, but the late suffixes of a range come after the others, as they are
 * induced. The pass down numbers ranges and indexes from the top, so that it can be the same code
 * as the pass up.
 *
 * @param up for the L-type and LMS suffixes
 * @param down for all suffixes. Where the pass down feeds the output, these are the orders
 * @param lastKey that of the text's last symbol, which the sentinel induces
 */
public record InducedLevel(
    BlockTuples orders, BlockTuples up, BlockTuples down, RangeCounts counts, long lastKey)
    implements Savable {
  @Override
  public void save(StateWriter out) throws IOException {
    orders.save(out);
    up.save(out);
    down.save(out);
    out.numbers(counts.lType()).numbers(counts.sType()).numbers(counts.lms()).number(lastKey);
  }

  public static InducedLevel load(StateReader in) throws IOException {
    return new InducedLevel(
        BlockTuples.load(in),
        BlockTuples.load(in),
        BlockTuples.load(in),
        new RangeCounts(in.numbers(), in.numbers(), in.numbers()),
        in.number());
  }
}

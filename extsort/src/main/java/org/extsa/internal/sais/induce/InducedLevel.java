package org.extsa.internal.sais.induce;

import java.io.IOException;
import org.extsa.internal.io.stream.Savable;
import org.extsa.internal.io.stream.StateReader;
import org.extsa.internal.io.stream.StateWriter;

/**
 * What induction leaves: all that the passes need to know of each block.
 *
 * <p>A block writes its tuples in the order in which a pass asks for them, range by range. In a
 * range of one symbol, that is the suffixes that the pass has pushed, and then its seeds. In any
 * other the seeds come first. The pass down numbers ranges and indexes from the top, so that it can
 * be the same code as the pass up.
 *
 * @param up for the L-type and LMS suffixes
 * @param down for all suffixes. For bytes these are the orders, which have a range in each tuple
 * @param lastRange the range of the text's last symbol, which the sentinel induces
 */
public record InducedLevel(
    BlockTuples orders, BlockTuples up, BlockTuples down, RangeCounts counts, int lastRange)
    implements Savable {
  @Override
  public void save(StateWriter out) throws IOException {
    orders.save(out);
    up.save(out);
    down.save(out);
    out.numbers(counts.lType()).numbers(counts.sType()).numbers(counts.lms()).number(lastRange);
  }

  public static InducedLevel load(StateReader in) throws IOException {
    return new InducedLevel(
        BlockTuples.load(in),
        BlockTuples.load(in),
        BlockTuples.load(in),
        new RangeCounts(in.numbers(), in.numbers(), in.numbers()),
        in.upTo(Integer.MAX_VALUE));
  }
}

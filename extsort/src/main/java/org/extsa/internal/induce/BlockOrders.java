package org.extsa.internal.induce;

import java.io.IOException;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.stream.BlockStreams;
import org.extsa.internal.io.stream.RecordFormat;
import org.extsa.internal.io.stream.StateReader;
import org.extsa.internal.io.stream.StateWriter;
import org.extsa.internal.job.Job;
import org.extsa.internal.plan.MemoryPlan;
import org.extsa.internal.text.Blocks;
import org.extsa.internal.text.Tails;

/**
 * For each block, its suffixes in descending order, as offsets from the block's start.
 *
 * <p>Below level 0 a block's order includes the {@link Tails#GHOSTS} suffixes after it, and is
 * thereby the order of that block's seeds one level up. At level 0 each block has a file of its
 * own, so that the output can grow into the space of what it has read.
 */
public record BlockOrders(RecordFormat format, int ghosts, BlockStreams streams) {
  static BlockOrders create(Job job, Blocks blocks, int level) {
    MemoryPlan plan = job.plan();
    int ghosts = level == 0 ? 0 : Tails.GHOSTS;
    int bits = Bits.toCount(blocks.maxSize() + (long) ghosts);
    return level == 0
        ? new BlockOrders(
            new RecordFormat(bits, plan.cursors().offsetFrameBytes()),
            ghosts,
            BlockStreams.separate(job.scratch(), "order0", blocks.count()))
        : new BlockOrders(
            new RecordFormat(bits, plan.frameBytes()),
            ghosts,
            BlockStreams.shared(job.scratch(), "order" + level, blocks.count()));
  }

  void save(StateWriter out) throws IOException {
    streams.save(out.format(format).number(ghosts));
  }

  static BlockOrders load(StateReader in) throws IOException {
    return new BlockOrders(in.format(), in.upTo(Tails.GHOSTS), BlockStreams.load(in));
  }
}

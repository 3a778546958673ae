package org.extsa.internal.sais.induce;

import java.io.IOException;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.stream.BlockStreams;
import org.extsa.internal.io.stream.RecordFormat;
import org.extsa.internal.io.stream.StateReader;
import org.extsa.internal.io.stream.StateWriter;
import org.extsa.internal.sais.plan.MemoryPlan;
import org.extsa.internal.sais.plan.SortContext;
import org.extsa.internal.sais.text.Blocks;
import org.extsa.internal.sais.text.Tails;

/**
 * For each block, its suffixes in descending order, as offsets from the block's start.
 *
 * <p>Below level 0 a block's order includes the {@link Tails#GHOSTS} suffixes after it, and is
 * thereby the order of that block's seeds one level up. At level 0 each block has a file of its
 * own, so that the output can grow into the space of what it has read.
 */
public record BlockOrders(RecordFormat format, int ghosts, BlockStreams streams) {
  static BlockOrders create(SortContext context, Blocks blocks, int level) {
    MemoryPlan plan = context.plan();
    int ghosts = level == 0 ? 0 : Tails.GHOSTS;
    int bits = Bits.toCount(blocks.maxSize() + (long) ghosts);
    return level == 0
        ? new BlockOrders(
            new RecordFormat(bits, plan.cursors().offsetFrameBytes()),
            ghosts,
            BlockStreams.separate(context.scratch(), "order0", blocks.count()))
        : new BlockOrders(
            new RecordFormat(bits, plan.frameBytes()),
            ghosts,
            BlockStreams.shared(context.scratch(), "order" + level, blocks.count()));
  }

  void save(StateWriter out) throws IOException {
    streams.save(out.format(format).number(ghosts));
  }

  static BlockOrders load(StateReader in) throws IOException {
    return new BlockOrders(in.format(), in.upTo(Tails.GHOSTS), BlockStreams.load(in));
  }
}

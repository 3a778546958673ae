package org.extsa.internal.sais.induce;

import java.io.IOException;
import org.extsa.internal.io.stream.Savable;
import org.extsa.internal.io.stream.StateReader;
import org.extsa.internal.io.stream.StateWriter;
import org.extsa.internal.sais.plan.SortContext;
import org.extsa.internal.sais.queue.BlockLists;
import org.extsa.internal.sais.text.LevelText;

/**
 * A sorted level.
 *
 * @param orders each block's suffixes in order
 * @param interleave one list: for each suffix of the level, descending, the block that it starts in
 */
public record SortedLevel(BlockTuples orders, BlockLists interleave) implements Savable {
  /** Returns room for a level's interleave. */
  public static BlockLists newInterleave(SortContext context, LevelText text) {
    return new BlockLists(
        context,
        "interleave" + text.level(),
        new int[] {text.blocks().numberBits()},
        context.plan().queue().maxFrameBytes(),
        new long[] {text.blocks().textLength()},
        true);
  }

  @Override
  public void save(StateWriter out) throws IOException {
    orders.save(out);
    interleave.save(out);
  }

  public static SortedLevel load(StateReader in) throws IOException {
    return new SortedLevel(BlockTuples.load(in), BlockLists.load(in));
  }
}

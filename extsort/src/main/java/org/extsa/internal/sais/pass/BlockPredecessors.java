package org.extsa.internal.sais.pass;

import java.io.IOException;
import org.extsa.internal.io.stream.BlockStreams;
import org.extsa.internal.io.stream.Direction;
import org.extsa.internal.io.stream.RecordCursors;
import org.extsa.internal.io.stream.RecordFormat;
import org.extsa.internal.sais.queue.ItemLayout;
import org.extsa.internal.sais.queue.MonotoneQueue;
import org.extsa.internal.sais.text.Blocks;

/** Leads from a block's next suffix to the suffix before it, by reading that block's stream. */
final class BlockPredecessors implements MonotoneQueue.Successors {
  private final Blocks blocks;
  private final ItemLayout layout;
  private final int blockMask;
  private final RecordCursors keys;

  BlockPredecessors(Blocks blocks, ItemLayout layout, RecordFormat format, BlockStreams streams) {
    this.blocks = blocks;
    this.layout = layout;
    this.blockMask = (1 << layout.blockBits()) - 1;
    this.keys = new RecordCursors(format, Direction.FORWARD, blocks.count(), streams::get);
  }

  @Override
  public long next(long item) throws IOException {
    int block = (int) item & blockMask;
    long key = keys.next(block);
    if (key >= 0) {
      return key << layout.blockBits() | block;
    }
    int before = blocks.before(block);
    return before < 0 ? layout.none() : ~key << layout.blockBits() | before;
  }

  @Override
  public void next(long[] items, int count, long[] target) throws IOException {
    keys.prefetch(count);
    for (int i = 0; (i = keys.nextUntilStop(items, i, count, target)) < count; i++) {
      target[i] = next(items[i]);
    }
  }

  @Override
  public int nextOutside(int range, long[] items, int from, int to, long[] target, int targetFrom) {
    long firstKey = (long) range << layout.indexBits();
    long endKey = (range + 1L) << layout.indexBits();
    int stop = keys.nextUntilStop(items, from, to, target, targetFrom - from, firstKey, endKey);
    keys.prefetch(stop - from + 1);
    return stop;
  }
}

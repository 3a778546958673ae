package org.extsa.internal.pass;

import java.io.IOException;
import org.extsa.internal.io.stream.BlockStreams;
import org.extsa.internal.io.stream.Direction;
import org.extsa.internal.io.stream.RecordCursors;
import org.extsa.internal.io.stream.RecordFormat;
import org.extsa.internal.queue.MonotoneQueue;
import org.extsa.internal.text.Blocks;

/** Leads from a block's next suffix to the suffix before it, by reading that block's stream. */
final class BlockPredecessors implements MonotoneQueue.Successors {
  private final Blocks blocks;
  private final int blockBits;
  private final RecordCursors keys;

  BlockPredecessors(Blocks blocks, RecordFormat format, BlockStreams streams) {
    this.blocks = blocks;
    this.blockBits = blocks.numberBits();
    this.keys = new RecordCursors(format, Direction.FORWARD, blocks.count(), streams::get);
  }

  @Override
  public long next(int block) throws IOException {
    long key = keys.next(block);
    // The first suffix of the text has block -1 before it, which makes the whole item negative.
    return key >= 0 ? key << blockBits | block : ~key << blockBits | blocks.before(block);
  }
}

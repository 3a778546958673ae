package org.extsa.internal.sais.text;

import java.io.IOException;
import org.extsa.internal.io.stream.BlockStreams;
import org.extsa.internal.io.stream.Direction;
import org.extsa.internal.io.stream.Extent;
import org.extsa.internal.io.stream.TupleReader;
import org.extsa.internal.io.stream.VarintReader;
import org.extsa.internal.primitive.WorkArrays;
import org.extsa.internal.sais.plan.MemoryPlan;
import org.jspecify.annotations.Nullable;

/** Reads names one by one: a block's first few from RAM, the rest through its dictionary. */
final class NameReader implements SymbolReader {
  private final NamedBlocks stored;
  private final VarintReader gaps;
  private final TupleReader ids;
  private final long[] batch;
  private long[] dictionary = new long[0];
  private int block;
  private int position;
  private int batchStart;
  private int batchEnd;

  NameReader(NamedBlocks stored, MemoryPlan plan) {
    this.stored = stored;
    this.gaps = new VarintReader(plan.frameBytes());
    this.ids = new TupleReader(stored.idFormat(), Direction.FORWARD);
    this.batch = new long[plan.batch()];
  }

  /** Announces that some thread will soon load a block, and any more numbers for it. */
  void willLoad(int wanted, @Nullable BlockStreams more) {
    gaps.willOpen(stored.dictionaries().get(wanted));
    ids.willOpen(stored.ids().get(wanted));
    if (more != null) {
      gaps.willOpen(more.get(wanted));
    }
  }

  /** Lends the buffers, which ends the current reading. */
  VarintReader openDictionary(int wanted) {
    return open(stored.dictionaries().get(wanted));
  }

  VarintReader open(Extent numbers) {
    return gaps.open(numbers);
  }

  TupleReader openIds(int wanted) {
    return stored.openIds(wanted, ids);
  }

  @Override
  public void seek(int newBlock) {
    block = newBlock;
    position = 0;
    batchEnd = 0;
  }

  @Override
  public long next() throws IOException {
    Blocks blocks = stored.blocks();
    while (block < blocks.count() && position == blocks.size(block)) {
      seek(block + 1);
    }
    if (block == blocks.count()) {
      return END;
    }
    if (position < stored.borderLength() - 1) {
      return stored.borders()[block * stored.borderLength() + position++];
    }
    if (batchEnd == 0) {
      openBlock();
    }
    while (position >= batchEnd) {
      batchStart = batchEnd;
      batchEnd += ids.read(batch, 0, batch.length);
    }
    return dictionary[(int) batch[position++ - batchStart]];
  }

  private void openBlock() throws IOException {
    int size = stored.distinct()[block];
    dictionary = WorkArrays.atLeast(dictionary, size);
    openDictionary(block).readSums(0, dictionary, 0, size);
    openIds(block);
  }
}

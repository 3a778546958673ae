package org.extsa.internal.sais.induce;

import java.io.IOException;
import org.extsa.internal.io.stream.BlockStreams;
import org.extsa.internal.io.stream.Direction;
import org.extsa.internal.io.stream.RecordFormat;
import org.extsa.internal.io.stream.RecordReader;
import org.extsa.internal.io.stream.RecordWriter;
import org.extsa.internal.operation.Phase;
import org.extsa.internal.operation.Workers;
import org.extsa.internal.primitive.WorkArrays;
import org.extsa.internal.sais.plan.MemoryPlan;
import org.extsa.internal.sais.plan.SortContext;
import org.extsa.internal.sais.plan.WindowShape;
import org.extsa.internal.sais.text.ByteText;
import org.extsa.internal.sais.text.LevelText;
import org.extsa.internal.sais.text.Window;

/**
 * Induces every block on its own from its sorted seeds, in parallel. A block's suffixes come out in
 * the order that they have in the whole text.
 *
 * <p>Reads the text and the {@link BlockOrders} of the level below. Writes an {@link InducedLevel}.
 * RAM: {@link WindowShape#inductionBytes} a worker.
 */
public final class BlockInduction {
  private final SortContext context;
  private final LevelText text;
  private final int level;
  private final BlockOrders seeds;
  private final BlockOrders orders;
  private final RecordFormat keyFormat;
  private final BlockStreams up;
  private final BlockStreams down;
  private volatile long lastKey;

  public BlockInduction(SortContext context, LevelText text, BlockOrders seeds) {
    int blocks = text.blocks().count();
    this.context = context;
    this.text = text;
    this.level = text.level();
    this.seeds = seeds;
    this.orders = BlockOrders.create(context, text.blocks(), level);
    this.keyFormat =
        new RecordFormat(text.alphabet().keyBits(), context.plan().cursors().keyFrameBytes(level));
    this.up = BlockStreams.shared(context.scratch(), "up" + level, blocks);
    this.down = BlockStreams.shared(context.scratch(), "down" + level, blocks);
  }

  public InducedLevel run() throws IOException {
    try (Phase phase = context.monitor().begin(level, "induce", text.blocks().textLength())) {
      int workers = context.plan().workersAlone(text.shape().inductionBytes());
      context.parallel(workers, text.blocks().count(), () -> new Worker(phase));
    }
    return new InducedLevel(orders, keyFormat, up, down, lastKey);
  }

  private final class Worker implements Workers.Worker {
    private final MemoryPlan plan = context.plan();
    private final LevelText.Loader loader = text.newLoader();
    private final BlockInducer inducer =
        text instanceof ByteText
            ? new ByteInducer(plan.batch())
            : new NameInducer(text.alphabet(), orders.ghosts(), plan.batch());
    private final RecordReader seedReader = new RecordReader(seeds.format(), Direction.FORWARD);
    private final RecordWriter keyWriter =
        new RecordWriter(keyFormat, plan.requestBytes(), plan.saving().compresses());
    private final RecordWriter orderWriter =
        new RecordWriter(orders.format(), plan.requestBytes(), false);
    private final long[] batch = new long[plan.batch()];
    private final Phase phase;

    private int[] lms = new int[0];

    Worker(Phase phase) {
      this.phase = phase;
    }

    @Override
    public void run(int block) throws IOException {

      Window window = loader.load(block);
      int own = window.own();
      long[] keys = window.levelSymbols();
      text.alphabet().toKeys(keys, window.alphabetSize());
      if (block == text.blocks().before(text.blocks().count())) {
        lastKey = keys[window.get(own)];
      }
      placeSeeds(block, window);

      keyWriter.open(up.file(block), own);
      inducer.scanUp(keyWriter);
      up.set(block, keyWriter.finish());

      phase.advance(0);
      keyWriter.open(down.file(block), own);
      orderWriter.open(orders.streams().file(block), own + orders.ghosts());
      inducer.scanDown(keyWriter, orderWriter);
      down.set(block, keyWriter.finish());
      orders.streams().set(block, orderWriter.finish());
      if (level == 0) {
        context.keeper().grew(orders.streams().file(block));
      }
      if (level == 0 && block % (1 + up.count() / 8) == 0) {
        context.keeper().grew(up.file(block));
        context.keeper().grew(down.file(block));
      }
      phase.advance(own);
    }

    private void placeSeeds(int block, Window window) throws IOException {
      lms = WorkArrays.atLeast(lms, window.lmsCapacity());
      int count = window.findLms(lms);
      inducer.begin(window);
      seedReader.open(seeds.streams().get(block));
      for (int read; (read = seedReader.read(batch, 0, batch.length)) > 0; ) {
        inducer.seed(batch, read, lms, count);
      }
    }
  }
}

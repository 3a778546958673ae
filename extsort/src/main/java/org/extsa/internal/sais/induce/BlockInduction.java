package org.extsa.internal.sais.induce;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.extsa.internal.io.stream.Direction;
import org.extsa.internal.io.stream.TupleReader;
import org.extsa.internal.io.stream.TupleWriter;
import org.extsa.internal.operation.Phase;
import org.extsa.internal.operation.Workers;
import org.extsa.internal.primitive.WorkArrays;
import org.extsa.internal.sais.plan.MemoryPlan;
import org.extsa.internal.sais.plan.PaneShape;
import org.extsa.internal.sais.plan.SortContext;
import org.extsa.internal.sais.text.Alphabet;
import org.extsa.internal.sais.text.LevelText;
import org.extsa.internal.sais.text.Pane;

/**
 * Induces every block on its own from its sorted seeds, in parallel. A block's suffixes come out in
 * the order that they have in the whole text.
 *
 * <p>Reads the text and the orders of the level below, and writes an {@link InducedLevel}. RAM:
 * {@link PaneShape#inductionBytes} a worker.
 */
public final class BlockInduction {
  private final SortContext context;
  private final LevelText text;
  private final Alphabet alphabet;

  private final int workers;
  private final BlockTuples seeds;
  private final BlockTuples orders;
  private final BlockTuples up;
  private final BlockTuples down;
  private final List<RangeCounts> counts = new CopyOnWriteArrayList<>();
  private volatile long lastKey;

  public BlockInduction(SortContext context, LevelText text, BlockTuples seeds) {
    this.context = context;
    this.text = text;
    this.alphabet = text.alphabet();

    this.workers = context.plan().workers(workerBytes(text));
    this.seeds = seeds;
    this.orders = BlockTuples.forOrders(context, text, text.feedsOutput() ? alphabet.keyBits() : 0);
    this.up = BlockTuples.forPass(context, text, "up", Direction.FORWARD);
    this.down =
        text.feedsOutput()
            ? orders
            : BlockTuples.forPass(context, text, "down", Direction.BACKWARD);
  }

  public InducedLevel run() throws IOException {
    try (Phase phase =
        context.monitor().begin(text.level(), "induce", text.blocks().textLength())) {

      context.parallel(workers, text.blocks().count(), () -> new Worker(phase));
    }
    RangeCounts total = RangeCounts.zero(alphabet.ranges());
    counts.forEach(total::add);
    return new InducedLevel(orders, up, down, total, lastKey);
  }

  /** Returns the memory of one thread. */
  public static long workerBytes(LevelText text) {
    PaneShape shape = text.shape();
    return shape.inductionBytes(text.alphabet().ranges())
        + (text.lexicon() == null ? 0 : shape.originBytes());
  }

  private final class Worker implements Workers.Worker {
    private final MemoryPlan plan = context.plan();
    private final LevelText.Loader loader = text.newLoader();
    private final TupleReader seedReader = new TupleReader(seeds.format(), seeds.direction());
    private final TupleWriter upWriter =
        new TupleWriter(up.format(), plan.requestBytes(), plan.saving().compresses());
    private final TupleWriter orderWriter =
        new TupleWriter(orders.format(), plan.requestBytes(), false);
    private final TupleWriter downWriter =
        text.feedsOutput()
            ? orderWriter
            : new TupleWriter(down.format(), 0, plan.saving().compresses());
    private final long[] batch = new long[plan.batch()];
    private final BlockInducer inducer;
    private final Phase phase;
    private int[] lms = new int[0];

    Worker(Phase phase) {
      RangeCounts own = RangeCounts.zero(alphabet.ranges());
      counts.add(own);
      this.inducer =
          text.isOfBytes()
              ? new ByteInducer(own, orders.lowBits(), plan.batch())
              : new NameInducer(own, text, down.lowBits(), plan.batch());
      this.phase = phase;
    }

    @Override
    public void run(int block) throws IOException {
      int coming = block + workers;
      if (coming < text.blocks().count()) {
        loader.willLoad(coming, true);
        seedReader.willOpen(seeds.streams().get(coming));
      }
      Pane pane = loader.load(block);
      int own = pane.own();

      long[] keys = pane.levelSymbols();
      alphabet.toKeys(keys, pane.alphabetSize());
      if (block == text.blocks().before(text.blocks().count())) {
        lastKey = keys[pane.get(own)];
      }
      placeSeeds(block, pane);

      phase.advance(0);
      inducer.induce(
          loader,
          block,
          upWriter.open(up.streams().file(block), own),
          downWriter.open(down.streams().file(block), own));
      up.streams().set(block, upWriter.finish());
      down.streams().set(block, downWriter.finish());
      if (!text.feedsOutput()) {
        inducer.writeOrder(
            loader, block, orderWriter.open(orders.streams().file(block), own + text.ghosts()));
        orders.streams().set(block, orderWriter.finish());
      }
      if (text.level() == 0 || text.lexicon() != null) {
        context.keeper().grew(orders.streams().file(block));
      }
      if (text.level() == 0 && block % (1 + text.blocks().count() / 8) == 0) {
        context.keeper().grew(up.streams().file(block));
        context.keeper().grew(down.streams().file(block));
      }
      phase.advance(own);
    }

    private void placeSeeds(int block, Pane pane) throws IOException {
      lms = WorkArrays.atLeast(lms, pane.lmsCapacity());
      int count = pane.findLms(lms);
      inducer.begin(pane);
      seedReader.open(seeds.streams().get(block));
      for (int read; (read = seedReader.read(batch, 0, batch.length)) > 0; ) {
        inducer.seed(batch, read, lms, count);
      }
    }
  }
}

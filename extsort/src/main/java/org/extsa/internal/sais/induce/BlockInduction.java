package org.extsa.internal.sais.induce;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.stream.TupleReader;
import org.extsa.internal.io.stream.TupleWriter;
import org.extsa.internal.operation.Phase;
import org.extsa.internal.operation.Workers;
import org.extsa.internal.primitive.WorkArrays;
import org.extsa.internal.sais.plan.MemoryPlan;
import org.extsa.internal.sais.plan.PaneShape;
import org.extsa.internal.sais.plan.SortContext;
import org.extsa.internal.sais.text.Alphabet;
import org.extsa.internal.sais.text.ByteText;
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
  private final boolean bytes;
  private final BlockTuples seeds;
  private final BlockTuples orders;
  private final BlockTuples up;
  private final BlockTuples down;
  private final List<RangeCounts> counts = new CopyOnWriteArrayList<>();
  private volatile int lastRange;

  public BlockInduction(SortContext context, LevelText text, BlockTuples seeds) {
    this.context = context;
    this.text = text;
    this.alphabet = text.alphabet();
    this.bytes = text instanceof ByteText;
    this.seeds = seeds;
    // A name's tuple has one more range, for "induces nothing". A byte tells that by its size.
    int rangeBits = bytes ? Byte.SIZE : Bits.toCount(alphabet.ranges() + 1L);
    this.orders = BlockTuples.forOrders(context, text, bytes ? rangeBits : 0);
    this.up = BlockTuples.forPass(context, text, "up", alphabet.indexBits(), rangeBits);
    this.down =
        bytes
            ? orders
            : BlockTuples.forPass(context, text, "down", alphabet.indexBits(), rangeBits);
  }

  public InducedLevel run() throws IOException {
    try (Phase phase =
        context.monitor().begin(text.level(), "induce", text.blocks().textLength())) {
      int workers = context.plan().workers(workerBytes(text));
      context.parallel(workers, text.blocks().count(), () -> new Worker(phase));
    }
    RangeCounts total = RangeCounts.zero(alphabet.ranges());
    counts.forEach(total::add);
    return new InducedLevel(orders, up, down, total, lastRange);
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
    private final TupleWriter passWriter =
        new TupleWriter(up.format(), plan.requestBytes(), plan.saving().compresses());
    private final TupleWriter orderWriter =
        new TupleWriter(orders.format(), plan.requestBytes(), false);
    private final long[] batch = new long[plan.batch()];
    private final BlockInducer inducer;
    private final Phase phase;
    private int[] lms = new int[0];

    Worker(Phase phase) {
      RangeCounts own = RangeCounts.zero(alphabet.ranges());
      counts.add(own);
      this.inducer =
          bytes
              ? new ByteInducer(own, orders.lowBits(), plan.batch())
              : new NameInducer(own, text, plan.batch());
      this.phase = phase;
    }

    @Override
    public void run(int block) throws IOException {
      Pane pane = loader.load(block);
      int own = pane.own();

      long[] keys = pane.levelSymbols();
      alphabet.toKeys(keys, pane.alphabetSize());
      if (block == text.blocks().before(text.blocks().count())) {
        lastRange = (int) (keys[pane.get(own)] >>> alphabet.indexBits());
      }
      placeSeeds(block, pane);

      inducer.scanUp(passWriter.open(up.streams().file(block), own));
      up.streams().set(block, passWriter.finish());
      phase.advance(0);

      inducer.scanDown(orderWriter.open(orders.streams().file(block), own + text.ghosts()));
      if (!bytes) {
        inducer.writeDown(passWriter.open(down.streams().file(block), own));
        down.streams().set(block, passWriter.finish());
      }
      inducer.writeOrder(orderWriter, loader, block);
      orders.streams().set(block, orderWriter.finish());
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

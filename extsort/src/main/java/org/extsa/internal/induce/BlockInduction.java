package org.extsa.internal.induce;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.extsa.internal.io.stream.BlockStreams;
import org.extsa.internal.io.stream.Direction;
import org.extsa.internal.io.stream.RecordFormat;
import org.extsa.internal.io.stream.RecordReader;
import org.extsa.internal.io.stream.RecordWriter;
import org.extsa.internal.io.stream.StateReader;
import org.extsa.internal.io.stream.StateWriter;
import org.extsa.internal.job.Gate;
import org.extsa.internal.job.IoTask;
import org.extsa.internal.job.Job;
import org.extsa.internal.job.Journal;
import org.extsa.internal.job.Monitor;
import org.extsa.internal.job.Phase;
import org.extsa.internal.job.Workers;
import org.extsa.internal.plan.DiskModel;
import org.extsa.internal.plan.MemoryPlan;
import org.extsa.internal.plan.WindowShape;
import org.extsa.internal.primitive.Reuse;
import org.extsa.internal.text.ByteText;
import org.extsa.internal.text.LevelText;
import org.extsa.internal.text.Window;

/**
 * Induces every block on its own from its sorted seeds, in parallel. A block's suffixes come out in
 * the order that they have in the whole text.
 *
 * <p>Reads the text and the {@link BlockOrders} of the level below. Writes this level's orders and
 * its {@link Predecessors}. RAM: {@link WindowShape#inductionBytes} a worker.
 */
public final class BlockInduction {
  private final Job job;
  private final LevelText text;
  private final int level;
  private final BlockOrders seeds;
  private final BlockOrders orders;
  private final RecordFormat keyFormat;
  private final BlockStreams up;
  private final BlockStreams down;
  private volatile long lastKey;

  public BlockInduction(Job job, LevelText text, int level, BlockOrders seeds) {
    int blocks = text.blocks().count();
    this.job = job;
    this.text = text;
    this.level = level;
    this.seeds = seeds;
    this.orders = BlockOrders.create(job, text.blocks(), level);
    this.keyFormat =
        new RecordFormat(text.alphabet().keyBits(), job.plan().cursors().keyFrameBytes(level));
    this.up = BlockStreams.shared(job.scratch(), "up" + level, blocks);
    this.down = BlockStreams.shared(job.scratch(), "down" + level, blocks);
  }

  /** What induction leaves. */
  public record Result(BlockOrders orders, Predecessors predecessors) implements Journal.State {
    @Override
    public void save(StateWriter out) throws IOException {
      orders.save(out);
      predecessors.save(out);
    }

    public static Result load(StateReader in) throws IOException {
      return new Result(BlockOrders.load(in), Predecessors.load(in));
    }
  }

  /** The passes of the level below. */
  @FunctionalInterface
  public interface Beside {
    void run(Runnable afterPassUp) throws IOException;
  }

  /**
   * Induces the blocks. One thread first runs {@code beside}, and then joins the others. Those do
   * not run far ahead of it, or the peak disk would grow with their number.
   */
  public Result run(double share, Beside beside) throws IOException {
    Monitor monitor = job.monitor();
    int count = text.blocks().count();
    Gate gate = new Gate((int) (count * DiskModel.INDUCED_BESIDE_PASS_UP));
    int workers = job.plan().workersBesidePasses(text.shape().inductionBytes());
    try (Phase phase = monitor.begin(level, "induce", share, text.blocks().textLength())) {
      IoTask blocks = new Workers.Tasks(monitor, count, () -> new Worker(phase, gate));
      List<IoTask> threads = new ArrayList<>();
      threads.add(
          () -> {
            try {
              beside.run(() -> gate.raise((int) (count * DiskModel.INDUCED_BESIDE_PASS_DOWN)));
            } finally {
              gate.raise(count);
            }
            monitor.join(phase);
            blocks.run();
          });
      threads.addAll(Collections.nCopies(Math.min(workers, job.plan().threads() - 1), blocks));
      Workers.together(monitor, threads);
    }
    return new Result(orders, new Predecessors(keyFormat, up, down, lastKey));
  }

  private final class Worker implements Workers.Worker {
    private final MemoryPlan plan = job.plan();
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
    private final Gate gate;
    private int[] lms = new int[0];

    Worker(Phase phase, Gate gate) {
      this.phase = phase;
      this.gate = gate;
    }

    @Override
    public void run(int block) throws IOException {
      gate.pass(block);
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
        job.journal().syncEarly(orders.streams().file(block));
      }
      if (level == 0 && block % (1 + up.count() / 8) == 0) {
        job.journal().syncEarly(up.file(block));
        job.journal().syncEarly(down.file(block));
      }
      phase.advance(own);
    }

    private void placeSeeds(int block, Window window) throws IOException {
      lms = Reuse.atLeast(lms, window.lmsCapacity());
      int count = window.findLms(lms);
      inducer.begin(window);
      seedReader.open(seeds.streams().get(block));
      for (int read; (read = seedReader.read(batch, 0, batch.length)) > 0; ) {
        inducer.seed(batch, read, lms, count);
      }
    }
  }
}

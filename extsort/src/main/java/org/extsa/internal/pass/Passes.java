package org.extsa.internal.pass;

import java.io.IOException;
import java.util.List;
import org.extsa.internal.induce.Interleave;
import org.extsa.internal.induce.Predecessors;
import org.extsa.internal.io.ScratchFile;
import org.extsa.internal.io.stream.BlockStreams;
import org.extsa.internal.io.stream.RecordFormat;
import org.extsa.internal.io.stream.RecordWriter;
import org.extsa.internal.job.Job;
import org.extsa.internal.job.Journal;
import org.extsa.internal.job.Phase;
import org.extsa.internal.plan.MemoryPlan;
import org.extsa.internal.queue.ItemLayout;
import org.extsa.internal.queue.MonotoneQueue;
import org.extsa.internal.text.Alphabet;
import org.extsa.internal.text.Blocks;
import org.jspecify.annotations.Nullable;

/**
 * The two scans of induced sorting over a whole level, in which a suffix is only its first symbol
 * and its block: the blocks have sorted their own suffixes, and their {@link Predecessors} say what
 * each induces. The pass down is the pass up on complemented keys.
 *
 * <p>Reads the predecessors and the interleave of the level below, and writes this level's. RAM: a
 * frame for each block, and the queue.
 */
public final class Passes {
  private static final double UP_SHARE = 0.45;

  private final Job job;
  private final Input input;
  private long sinceMilestone;

  /**
   * A level whose blocks are induced.
   *
   * @param bwt where to keep the transform, if this is a text of bytes that needs it
   */
  public record Input(
      int level,
      Blocks blocks,
      Alphabet alphabet,
      BlockStreams seedSymbols,
      Predecessors predecessors,
      @Nullable BwtRecorder bwt) {}

  private Passes(Job job, Input input) {
    this.job = job;
    this.input = input;
  }

  /** Runs both passes, and frees each input once it is read. */
  public static Interleave run(
      Job job, Input input, Interleave below, double share, Runnable halfway) throws IOException {
    Passes passes = new Passes(job, input);
    Predecessors keys = input.predecessors();
    LSuffixes.Stored seeds =
        passes.step(
            "pass-up", share * UP_SHARE, LSuffixes.Stored::load, at -> passes.up(below, at));
    job.journal()
        .release(
            input.level(),
            List.of(keys.up().file(0), input.seedSymbols().file(0), below.stream().file()));
    halfway.run();
    Interleave interleave =
        passes.step(
            "pass-down", share * (1 - UP_SHARE), Interleave::load, at -> passes.down(seeds, at));
    job.journal().release(input.level(), List.of(keys.down().file(0), seeds.stream().file()));
    return interleave;
  }

  private interface Pass<T> {
    T run(Phase phase) throws IOException;
  }

  private <T extends Journal.State> T step(
      String name, double share, Journal.Loader<T> loader, Pass<T> pass) throws IOException {
    long length = input.blocks().textLength();
    return job.journal()
        .step(
            name + input.level(),
            share,
            loader,
            () -> {
              try (Phase phase = job.monitor().begin(input.level(), name, share, length)) {
                return pass.run(phase);
              }
            });
  }

  private LSuffixes.Stored up(Interleave below, Phase phase) throws IOException {
    ItemLayout layout = layout(false);
    Blocks blocks = input.blocks();
    RecordFormat format = new RecordFormat(layout.localBits(), job.plan().frameBytes());
    RecordWriter writer = newWriter(format, newFile("lsuffixes"));
    long[] counts = new long[layout.ranges()];
    ScratchFile file = newFile("queue");
    try (MonotoneQueue queue = newQueue(layout, lookUps(layout, input.predecessors().up()), file)) {
      queue.push(
          input.predecessors().lastKey() << layout.blockBits() | blocks.before(blocks.count()));
      queue.drain(
          new LmsSeeds(input, below, job.plan()),
          false,
          (range, items, count) -> {
            writer.write(items, count);
            counts[range] += count;
            // About half of the suffixes are L-type.
            phase.advance(2L * count);
          });
    }
    file.delete();

    return new LSuffixes.Stored(format, writer.finish(), counts);
  }

  private Interleave down(LSuffixes.Stored seeds, Phase phase) throws IOException {
    ItemLayout layout = layout(true);
    RecordFormat format = Interleave.format(input.blocks(), job.plan());
    ScratchFile interleave = newFile("interleave");
    RecordWriter writer = newWriter(format, interleave);
    ScratchFile file = newFile("queue");
    BlockPredecessors lookUps = lookUps(layout, input.predecessors().down());
    BwtRecorder bwt = input.bwt();
    BwtRecorder.Tap tap =
        bwt == null ? null : bwt.tap(lookUps, layout, input.blocks().textLength());
    try (MonotoneQueue queue = newQueue(layout, tap != null ? tap : lookUps, file)) {
      queue.drain(
          new LSuffixes(seeds, layout),
          true,
          (range, items, count) -> {
            writer.write(items, count);
            phase.advance(count);
            if (input.level() == 0 && isMilestone(count)) {
              job.journal().syncEarly(interleave);
            }
          });
    }
    file.delete();

    if (tap != null) {
      tap.finish(input.predecessors().lastKey());
    }
    return new Interleave(format, writer.finish());
  }

  /** Says whether another eighth of the level has been visited. */
  private boolean isMilestone(int count) {
    sinceMilestone += count;
    boolean reached = sinceMilestone > input.blocks().textLength() / 8;
    sinceMilestone = reached ? 0 : sinceMilestone;
    return reached;
  }

  private ItemLayout layout(boolean reversed) {
    Alphabet alphabet = input.alphabet();
    boolean[] single = new boolean[alphabet.ranges()];
    for (int range = 0; range < single.length; range++) {
      single[range] = alphabet.isSingle(reversed ? single.length - 1 - range : range);
    }
    return new ItemLayout(
        alphabet.indexBits(), input.blocks().numberBits(), single, alphabet.maxMixedWeight());
  }

  private ScratchFile newFile(String name) {
    return job.scratch().create(name + input.level());
  }

  private RecordWriter newWriter(RecordFormat format, ScratchFile file) {
    return new RecordWriter(format, job.plan().requestBytes(), job.plan().saving().compresses())
        .open(file, input.blocks().textLength());
  }

  private BlockPredecessors lookUps(ItemLayout layout, BlockStreams keys) {
    return new BlockPredecessors(input.blocks(), layout, input.predecessors().format(), keys);
  }

  private MonotoneQueue newQueue(
      ItemLayout layout, MonotoneQueue.Successors successors, ScratchFile file) {
    MemoryPlan plan = job.plan();
    return new MonotoneQueue(
        layout,
        successors,
        file,
        new MonotoneQueue.Setup(
            job.monitor(),
            plan.queue().pageBytes(layout.ranges(), layout.maxMixedItems()),
            plan.batch(),
            // Below level 0 the other threads are inducing blocks.
            input.level() == 0 && plan.threads() > 1));
  }
}

package org.extsa.internal.pass;

import java.io.IOException;
import org.extsa.internal.induce.Interleave;
import org.extsa.internal.induce.Predecessors;
import org.extsa.internal.io.ScratchFile;
import org.extsa.internal.io.stream.BlockStreams;
import org.extsa.internal.io.stream.RecordFormat;
import org.extsa.internal.io.stream.RecordWriter;
import org.extsa.internal.job.Job;
import org.extsa.internal.job.Phase;
import org.extsa.internal.plan.MemoryPlan;
import org.extsa.internal.queue.ItemLayout;
import org.extsa.internal.queue.MonotoneQueue;
import org.extsa.internal.text.Alphabet;
import org.extsa.internal.text.Blocks;

/**
 * The two scans of induced sorting over a whole level, in which a suffix is only its first symbol
 * and its block: the blocks have sorted their own suffixes, and their {@link Predecessors} say what
 * each induces. The pass down is the pass up on complemented keys.
 *
 * <p>Reads the predecessors and the interleave of the level below, and writes this level's. RAM: a
 * frame for each block, and the queue.
 */
public final class Passes {
  private final Job job;
  private final Input input;
  private final Phase phase;

  /** A level whose blocks are induced. */
  public record Input(
      int level,
      Blocks blocks,
      Alphabet alphabet,
      BlockStreams seedSymbols,
      Predecessors predecessors) {}

  private Passes(Job job, Input input, Phase phase) {
    this.job = job;
    this.input = input;
    this.phase = phase;
  }

  /** Runs both passes, and frees each input once it is read. */
  public static Interleave run(Job job, Input input, Interleave below, double share)
      throws IOException {
    long length = input.blocks().textLength();
    try (Phase phase = job.monitor().begin(input.level(), "passes", share, length + length / 2)) {
      Passes passes = new Passes(job, input, phase);
      return passes.down(passes.up(below));
    }
  }

  private LSuffixes.Stored up(Interleave below) throws IOException {
    ItemLayout layout = layout(false);
    Blocks blocks = input.blocks();
    RecordFormat format = new RecordFormat(layout.localBits(), job.plan().frameBytes());
    RecordWriter writer = newWriter(format, "lsuffixes");
    long[] counts = new long[layout.ranges()];
    ScratchFile file = job.scratch().create("queue" + input.level());
    MonotoneQueue queue = newQueue(layout, input.predecessors().up(), file);
    queue.push(
        input.predecessors().lastKey() << layout.blockBits() | blocks.before(blocks.count()));
    queue.drain(
        new LmsSeeds(input, below, job.plan()),
        false,
        (range, items, count) -> {
          writer.write(items, count);
          counts[range] += count;
          phase.advance(count);
        });
    file.delete();
    input.predecessors().up().delete();
    input.seedSymbols().delete();
    below.stream().file().delete();
    return new LSuffixes.Stored(format, writer.finish(), counts);
  }

  private Interleave down(LSuffixes.Stored seeds) throws IOException {
    ItemLayout layout = layout(true);
    RecordFormat format = Interleave.format(input.blocks(), job.plan());
    RecordWriter writer = newWriter(format, "interleave");
    ScratchFile file = job.scratch().create("queue" + input.level());
    newQueue(layout, input.predecessors().down(), file)
        .drain(
            new LSuffixes(seeds, layout),
            true,
            (range, items, count) -> {
              writer.write(items, count);
              phase.advance(count);
            });
    file.delete();
    input.predecessors().down().delete();
    seeds.stream().file().delete();
    return new Interleave(format, writer.finish());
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

  private RecordWriter newWriter(RecordFormat format, String name) {
    return new RecordWriter(format, job.plan().requestBytes(), false)
        .open(job.scratch().create(name + input.level()), input.blocks().textLength());
  }

  private MonotoneQueue newQueue(ItemLayout layout, BlockStreams keys, ScratchFile file) {
    MemoryPlan plan = job.plan();
    return new MonotoneQueue(
        layout,
        new BlockPredecessors(input.blocks(), input.predecessors().format(), keys),
        file,
        plan.queue().pageBytes(layout.ranges(), layout.maxMixedItems()),
        plan.batch());
  }
}

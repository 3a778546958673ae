package org.extsa.internal.sais.pass;

import java.io.IOException;
import org.extsa.internal.io.scratch.ScratchFile;
import org.extsa.internal.io.stream.BlockStreams;
import org.extsa.internal.io.stream.RecordFormat;
import org.extsa.internal.io.stream.RecordWriter;
import org.extsa.internal.operation.Phase;
import org.extsa.internal.sais.induce.InducedLevel;
import org.extsa.internal.sais.induce.Interleave;
import org.extsa.internal.sais.induce.SortedLevel;
import org.extsa.internal.sais.plan.MemoryPlan;
import org.extsa.internal.sais.plan.SortContext;
import org.extsa.internal.sais.queue.ItemLayout;
import org.extsa.internal.sais.queue.MonotoneQueue;
import org.extsa.internal.sais.text.Alphabet;
import org.extsa.internal.sais.text.Blocks;
import org.extsa.internal.sais.text.LevelText;

/**
 * The two scans of induced sorting over a whole level, in which a suffix is only its first symbol
 * and its block: the blocks have sorted their own suffixes, and their records say what each
 * induces. The pass down is the pass up on complemented keys.
 *
 * <p>Reads the predecessors and the interleave of the level below, and writes this level's. RAM: a
 * frame for each block, and the queue.
 */
public final class Passes {
  private final SortContext context;
  private final LevelText input;
  private final InducedLevel induced;
  private long sinceMilestone;

  public Passes(SortContext context, LevelText text, InducedLevel induced) {
    this.context = context;
    this.input = text;
    this.induced = induced;
  }

  private Phase begin(String name) {
    return context.monitor().begin(input.level(), name, input.blocks().textLength());
  }

  public LSuffixes up(BlockStreams seedSymbols, Interleave below) throws IOException {
    ItemLayout layout = layout(false);
    Blocks blocks = input.blocks();
    RecordFormat format = new RecordFormat(layout.localBits(), context.plan().frameBytes());
    RecordWriter writer = newWriter(format, newFile("lsuffixes"));
    long[] counts = new long[layout.ranges()];
    ScratchFile file = newFile("queue");
    try (Phase phase = begin("pass-up");
        MonotoneQueue queue = newQueue(layout, lookUps(layout, induced.up()), file)) {
      queue.push(induced.lastKey() << layout.blockBits() | blocks.before(blocks.count()));
      queue.drain(
          new LmsSeeds(input, seedSymbols, below, context.plan()),
          false,
          (range, items, count) -> {
            writer.write(items, count);
            counts[range] += count;
            // About half of the suffixes are L-type.
            phase.advance(2L * count);
          });
    }
    file.delete();

    return new LSuffixes(format, writer.finish(), counts);
  }

  public SortedLevel down(LSuffixes seeds, boolean withBwt) throws IOException {
    ItemLayout layout = layout(true);
    RecordFormat format = Interleave.format(input.blocks(), context.plan());
    ScratchFile interleave = newFile("interleave");
    RecordWriter writer = newWriter(format, interleave);
    ScratchFile file = newFile("queue");
    BlockPredecessors lookUps = lookUps(layout, induced.down());
    BwtRecorder tap =
        withBwt ? new BwtRecorder(context, lookUps, layout, input.blocks().textLength()) : null;
    try (Phase phase = begin("pass-down");
        MonotoneQueue queue = newQueue(layout, tap != null ? tap : lookUps, file)) {
      queue.drain(
          new LSeeds(seeds, layout),
          true,
          (range, items, count) -> {
            writer.write(items, count);
            phase.advance(count);
            if (input.level() == 0 && isMilestone(count)) {
              context.keeper().grew(interleave);
            }
          });
    }
    file.delete();

    return new SortedLevel(
        induced.orders(),
        new Interleave(format, writer.finish()),
        tap == null ? null : tap.finish(induced.lastKey()));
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
    return context.scratch().create(name + input.level());
  }

  private RecordWriter newWriter(RecordFormat format, ScratchFile file) {
    return new RecordWriter(
            format, context.plan().requestBytes(), context.plan().saving().compresses())
        .open(file, input.blocks().textLength());
  }

  private BlockPredecessors lookUps(ItemLayout layout, BlockStreams keys) {
    return new BlockPredecessors(input.blocks(), layout, induced.format(), keys);
  }

  private MonotoneQueue newQueue(
      ItemLayout layout, MonotoneQueue.Successors successors, ScratchFile file) {
    MemoryPlan plan = context.plan();
    return new MonotoneQueue(
        layout,
        successors,
        file,
        new MonotoneQueue.Setup(
            context.monitor(),
            plan.queue().pageBytes(layout.ranges(), layout.maxMixedItems()),
            plan.batch(),
            plan.threads() > 1));
  }
}

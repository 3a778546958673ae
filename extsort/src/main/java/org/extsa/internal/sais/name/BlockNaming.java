package org.extsa.internal.sais.name;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.stream.BlockStreams;
import org.extsa.internal.io.stream.TupleFormat;
import org.extsa.internal.io.stream.TupleWriter;
import org.extsa.internal.operation.Phase;
import org.extsa.internal.operation.Workers;
import org.extsa.internal.sais.plan.MemoryPlan;
import org.extsa.internal.sais.plan.SortContext;
import org.extsa.internal.sais.text.Blocks;
import org.extsa.internal.sais.text.NamedBlocks;

/**
 * Names every block on its own, in parallel.
 *
 * <p>Reads the text once. Writes each block's {@link Runs run}, and the block as ranks in its run.
 */
final class BlockNaming {
  /** One block in so many is ranked ahead to choose the splitters, up to {@link #MAX_SAMPLES}. */
  private static final int BLOCKS_PER_SAMPLE = 48;

  private static final int MAX_SAMPLES = 16;
  private static final int MAX_KEYS_PER_SAMPLE = 512;

  private final SortContext context;
  private final Naming.Source source;
  private final int workers;
  private final int blocks;
  private final int[] sizes;
  private final int[] distinct;
  private final int[] terminatorNames;
  private final int[] terminators;
  private final long[] borders;
  private final TupleFormat idFormat;
  private final BlockStreams ids;
  private final String name;

  /**
   * What naming leaves. The text has no dictionaries yet, and ranks in its borders.
   *
   * @param terminatorNames each block's distinct strings that start with a terminator
   * @param terminators the occurrences of those
   */
  record Result(Runs runs, NamedBlocks text, int[] terminatorNames, int[] terminators) {}

  BlockNaming(SortContext context, Naming.Source source) {
    MemoryPlan plan = context.plan();
    this.context = context;
    this.source = source;
    this.name = source.files();
    this.workers = plan.workers(source.workerBytes());
    this.blocks = source.blocks().count();
    this.sizes = new int[blocks];
    this.distinct = new int[blocks];
    this.terminatorNames = new int[blocks];
    this.terminators = new int[blocks];
    this.borders = new long[blocks * (plan.headSymbols() + 1)];
    this.idFormat = new TupleFormat(Bits.toCount(source.maxDistinct()), plan.frameBytes());
    this.ids = BlockStreams.shared(context.scratch(), "ids" + name, blocks);
  }

  Result run(Phase phase) throws IOException {
    Runs runs =
        Runs.create(context.scratch(), name, blocks, source.symbolBits(), chooseSplitters());
    context.parallel(workers, blocks, () -> new Worker(runs, phase));
    BlockStreams dictionaries =
        BlockStreams.shared(context.scratch(), "dictionaries" + name, blocks);
    return new Result(
        runs,
        new NamedBlocks(
            source.level(), Blocks.ofSizes(sizes), distinct, dictionaries, idFormat, ids, borders),
        terminatorNames,
        terminators);
  }

  /** Takes quantiles of the runs of a few blocks. Poor ones cost balance, never correctness. */
  private long[] chooseSplitters() throws IOException {
    MemoryPlan.Merge merge = context.plan().merge();
    if (merge.parts() == 1) {
      return new long[0];
    }
    int samples = Math.min(blocks, Math.min(MAX_SAMPLES, 2 + blocks / BLOCKS_PER_SAMPLE));
    int stride = source.maxDistinct() / MAX_KEYS_PER_SAMPLE + 1;
    long length = source.blocks().textLength();
    long[][] keys = new long[samples][];
    context.parallel(
        workers,
        samples,
        () -> {
          BlockNamer namer = source.namers().get();
          return sample -> {
            namer.rank(source.blocks().at((2L * sample + 1) * length / (2L * samples)));
            keys[sample] = new long[namer.distinct() / stride];
            Arrays.setAll(keys[sample], i -> namer.leadingBits(i * stride + stride / 2));
          };
        });
    long[] sorted = Arrays.stream(keys).flatMapToLong(Arrays::stream).sorted().toArray();
    long tuplesPerRun = (long) sorted.length * stride / samples;
    int parts = (int) Math.min(merge.parts(), Bits.ceilDiv(tuplesPerRun, merge.partTuples()));
    return IntStream.range(1, parts)
        .mapToLong(part -> sorted[part * sorted.length / parts])
        .distinct()
        .toArray();
  }

  private final class Worker implements Workers.Worker {
    private final BlockNamer namer = source.namers().get();
    private final TupleWriter idWriter =
        new TupleWriter(idFormat, context.plan().requestBytes(), false);

    private final RunWriter runWriter;
    private final Phase phase;

    Worker(Runs runs, Phase phase) {
      this.runWriter = new RunWriter(runs, context.plan(), phase);
      this.phase = phase;
    }

    @Override
    public void run(int block) throws IOException {
      if (block + workers < blocks) {
        namer.willRank(block + workers);
      }
      namer.rank(block);
      sizes[block] = namer.size();
      distinct[block] = namer.distinct();
      runWriter.select(block);
      namer.writeRun(runWriter);
      runWriter.finish();
      writeIds(block, namer.ranks(), namer.size());
      noteBorders(block, namer.ranks(), namer.size());
      if (source.terminated()) {
        countTerminators(block, namer.ranks(), namer.size());
      }
      phase.advance(source.blocks().size(block));
    }

    private void countTerminators(int block, int[] ranks, int size) {
      int names = 0;
      while (names < namer.distinct()
          && namer.leadingBits(names) >>> Long.SIZE - 1 - source.symbolBits() == 0) {
        names++;
      }
      int count = 0;
      for (int i = 0; i < size; i++) {
        count += ranks[i] - names >>> 31;
      }
      terminatorNames[block] = names;
      terminators[block] = count;
    }

    private void writeIds(int block, int[] ranks, int size) throws IOException {
      idWriter
          .open(ids.file(block), size, NamedBlocks.narrowed(idFormat, distinct[block]))
          .write(ranks, size);
      ids.set(block, idWriter.finish());
    }

    private void noteBorders(int block, int[] ranks, int size) {
      int length = borders.length / blocks;
      for (int i = 0; i < length && size > 0; i++) {
        borders[block * length + i] = ranks[i == length - 1 ? size - 1 : Math.min(i, size - 1)];
      }
    }
  }
}

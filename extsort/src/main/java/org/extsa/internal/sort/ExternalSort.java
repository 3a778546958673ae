package org.extsa.internal.sort;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.extsa.internal.induce.BlockInduction;
import org.extsa.internal.induce.BlockOrders;
import org.extsa.internal.induce.Interleave;
import org.extsa.internal.induce.RamSort;
import org.extsa.internal.io.stream.BlockStreams;
import org.extsa.internal.job.IoTask;
import org.extsa.internal.job.Job;
import org.extsa.internal.job.Phase;
import org.extsa.internal.job.Workers;
import org.extsa.internal.name.Naming;
import org.extsa.internal.pass.Passes;
import org.extsa.internal.text.ByteText;
import org.extsa.internal.text.InputFile;
import org.extsa.internal.text.LevelText;

/** Sorts the suffixes of the input down to the blocks' orders and their interleave. */
public final class ExternalSort {
  /** The part of a level's time that goes to each step; the rest goes to the levels below. */
  private static final double NAMING = 0.2;

  private static final double INDUCTION = 0.17;
  private static final double PASSES = 0.18;
  private static final double TOKENS = 0.12;

  private final Job job;

  /** A level whose LMS substrings are named, and its part of the whole job. */
  private record Level(int number, LevelText text, BlockStreams seedSymbols, double share) {}

  /** Yields the interleave of a level whose blocks are in order. */
  private interface PendingInterleave {
    Interleave compute() throws IOException;
  }

  private record Induced(BlockOrders orders, PendingInterleave interleave) {}

  private ExternalSort(Job job) {
    this.job = job;
  }

  public static RamSort.Sorted sort(Job job, InputFile input, double share) throws IOException {
    ExternalSort sort = new ExternalSort(job);
    Induced top =
        input.symbolBytes() == 1
            ? sort.level(0, new ByteText(input, job.plan()), share)
            : sort.level(0, Naming.ofTokens(job, input, share * TOKENS), share * (1 - TOKENS));
    return new RamSort.Sorted(top.orders(), top.interleave().compute());
  }

  private Induced level(int number, LevelText text, double share) throws IOException {
    if (text.blocks().textLength() <= job.plan().ramSymbols()) {
      RamSort.Sorted sorted = RamSort.sort(job, text, number, share);
      text.delete();
      return new Induced(sorted.orders(), sorted::interleave);
    }
    Naming.Named named = Naming.ofSubstrings(job, text, number, share * NAMING);
    Induced below = level(number + 1, named.text(), share * (1 - NAMING - INDUCTION - PASSES));
    return induce(new Level(number, text, named.seedSymbols(), share), below);
  }

  /** Induces a level's blocks while one thread runs the passes of the level below. */
  private Induced induce(Level level, Induced below) throws IOException {
    LevelText text = level.text();
    BlockInduction induction = new BlockInduction(job, text, level.number(), below.orders());
    AtomicReference<Interleave> seeds = new AtomicReference<>();
    int workers = job.plan().workersBesidePasses(text.shape().inductionBytes());
    try (Phase phase =
        job.monitor()
            .begin(
                level.number(), "induce", level.share() * INDUCTION, text.blocks().textLength())) {
      Workers.Tasks blocks =
          new Workers.Tasks(job.monitor(), text.blocks().count(), () -> induction.newWorker(phase));
      List<IoTask> threads = new ArrayList<>();
      threads.add(
          () -> {
            seeds.set(below.interleave().compute());
            job.monitor().join(phase);
            blocks.run();
          });
      threads.addAll(Collections.nCopies(Math.min(workers, job.plan().threads() - 1), blocks));
      Workers.together(job.monitor(), threads);
    }
    below.orders().streams().delete();
    text.delete();
    Passes.Input input =
        new Passes.Input(
            level.number(),
            text.blocks(),
            text.alphabet(),
            level.seedSymbols(),
            induction.predecessors());
    return new Induced(
        induction.orders(),
        () -> Passes.run(job, input, requireNonNull(seeds.get()), level.share() * PASSES));
  }
}

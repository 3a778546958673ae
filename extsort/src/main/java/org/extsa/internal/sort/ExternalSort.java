package org.extsa.internal.sort;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.extsa.internal.induce.BlockInduction;
import org.extsa.internal.induce.BlockOrders;
import org.extsa.internal.induce.Interleave;
import org.extsa.internal.induce.RamSort;
import org.extsa.internal.induce.Sorted;
import org.extsa.internal.io.stream.BlockStreams;
import org.extsa.internal.job.Job;
import org.extsa.internal.job.Journal;
import org.extsa.internal.name.Naming;
import org.extsa.internal.pass.BwtRecorder;
import org.extsa.internal.pass.Passes;
import org.extsa.internal.text.ByteText;
import org.extsa.internal.text.InputFile;
import org.extsa.internal.text.LevelText;
import org.extsa.internal.text.NamedText;
import org.jspecify.annotations.Nullable;

/**
 * Sorts the suffixes of the input down to the blocks' orders and their interleave. Each step goes
 * through the {@link Journal}, which skips it if an earlier process finished it.
 */
public final class ExternalSort {
  private final Job job;
  private final Journal journal;
  private final @Nullable BwtRecorder bwt;

  /** A level whose LMS substrings are named. */
  private record Level(int number, LevelText text, BlockStreams seedSymbols, Shares shares) {}

  /** A level whose blocks are in order, and the step that yields its interleave. */
  private record Induced(BlockOrders orders, PendingPasses interleave) {}

  private interface PendingPasses {
    Interleave run(Runnable afterPassUp) throws IOException;
  }

  private ExternalSort(Job job, @Nullable BwtRecorder bwt) {
    this.bwt = bwt;
    this.job = job;
    this.journal = job.journal();
  }

  /** Sorts the input, which is {@code share} of the whole job. */
  public static Sorted sort(Job job, InputFile input, @Nullable BwtRecorder bwt, double share)
      throws IOException {
    ExternalSort sort = new ExternalSort(job, bwt);
    double tokens = input.symbolBytes() == 1 ? 0 : share * Shares.TOKENS;
    LevelText text =
        input.symbolBytes() == 1 ? new ByteText(input, job.plan()) : sort.nameTokens(input, tokens);
    Induced top = sort.level(0, text, share - tokens);
    return new Sorted(top.orders(), top.interleave().run(() -> {}));
  }

  private NamedText nameTokens(InputFile input, double share) throws IOException {
    return journal.step(
        "tokens",
        share,
        in -> NamedText.load(in, job.plan()),
        () -> Naming.ofTokens(job, input, share));
  }

  private Induced level(int number, LevelText text, double share) throws IOException {
    if (text.blocks().textLength() <= job.plan().ramSymbols()) {
      Sorted sorted =
          journal.step(
              "ram" + number, share, Sorted::load, () -> RamSort.sort(job, text, number, share));
      journal.release(number, text.files());
      return new Induced(sorted.orders(), afterPassUp -> sorted.interleave());
    }
    double naming = share * Shares.NAMING;
    Naming.Named named =
        journal.step(
            "name" + number,
            naming,
            in -> Naming.Named.load(in, job.plan()),
            () -> Naming.ofSubstrings(job, text, number, naming));
    journal.release(number + 1, List.of());
    Shares shares = Shares.split(share - naming, text, named.text());
    Induced below = level(number + 1, named.text(), shares.below());
    return induce(new Level(number, text, named.seedSymbols(), shares), below);
  }

  /** Induces a level's blocks while one thread runs the passes of the level below. */
  private Induced induce(Level level, Induced below) throws IOException {
    AtomicReference<Interleave> seeds = new AtomicReference<>();
    BlockInduction.Beside passesBelow = halfway -> seeds.set(below.interleave().run(halfway));
    BlockInduction.Result induced =
        journal.step(
            "induce" + level.number(),
            level.shares().induction(),
            BlockInduction.Result::load,
            () ->
                new BlockInduction(job, level.text(), level.number(), below.orders())
                    .run(level.shares().induction(), passesBelow));
    if (seeds.get() == null) {
      // The step was skipped, so these are too.
      passesBelow.run(() -> {});
    }
    journal.release(
        level.number(),
        Stream.concat(below.orders().streams().files().stream(), level.text().files().stream())
            .toList());
    Passes.Input input =
        new Passes.Input(
            level.number(),
            level.text().blocks(),
            level.text().alphabet(),
            level.seedSymbols(),
            induced.predecessors(),
            level.number() == 0 ? bwt : null);
    return new Induced(
        induced.orders(),
        halfway ->
            Passes.run(job, input, requireNonNull(seeds.get()), level.shares().passes(), halfway));
  }
}

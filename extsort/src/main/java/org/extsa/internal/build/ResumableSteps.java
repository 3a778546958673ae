package org.extsa.internal.build;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.extsa.internal.checkpoint.Journal;
import org.extsa.internal.io.scratch.ScratchFile;
import org.extsa.internal.io.stream.BlockStreams;
import org.extsa.internal.io.stream.Savable;
import org.extsa.internal.operation.Shares;
import org.extsa.internal.sais.OutputStage;
import org.extsa.internal.sais.Steps;
import org.extsa.internal.sais.induce.BlockOrders;
import org.extsa.internal.sais.induce.InducedLevel;
import org.extsa.internal.sais.induce.Interleave;
import org.extsa.internal.sais.induce.SortedLevel;
import org.extsa.internal.sais.name.Naming;
import org.extsa.internal.sais.pass.LSuffixes;
import org.extsa.internal.sais.plan.SortContext;
import org.extsa.internal.sais.text.InputFile;
import org.extsa.internal.sais.text.LevelText;
import org.extsa.internal.sais.text.NamedText;

/**
 * Wraps each step of the sorter: gives it its part of the progress bar, skips it if an earlier
 * process finished it, notes its result in the {@link Journal}, and frees what it has used up.
 */
final class ResumableSteps extends Steps {
  private static final String OUTPUT = "output";

  private final SortContext context;
  private final Journal journal;
  private final SortShares shares;

  private interface Step<T> {
    T run() throws IOException;
  }

  ResumableSteps(SortContext context, Target target, Journal journal) {
    super(context, target);
    this.context = context;
    this.journal = journal;
    this.shares = new SortShares(target.bwt() != null);
  }

  @Override
  public NamedText nameTokens(InputFile input) throws IOException {
    return once(
        "tokens",
        shares.ofTokens(),
        in -> NamedText.load(in, context.plan()),
        () -> super.nameTokens(input));
  }

  @Override
  public SortedLevel sortInRam(LevelText text) throws IOException {
    SortedLevel sorted =
        once("ram", shares.ofRamSort(), SortedLevel::load, () -> super.sortInRam(text));
    release(text.level(), text.files());
    return sorted;
  }

  @Override
  public Naming.Named name(LevelText text) throws IOException {
    Naming.Named names =
        once(
            "name" + text.level(),
            shares.ofNaming(),
            in -> Naming.Named.load(in, context.plan()),
            () -> super.name(text));
    shares.descend(text, names.text());
    release(names.text().level(), List.of());
    return names;
  }

  @Override
  public InducedLevel induce(LevelText text, BlockOrders seeds) throws IOException {
    InducedLevel blocks =
        once(
            "induce" + text.level(),
            shares.ofInduction(text),
            InducedLevel::load,
            () -> super.induce(text, seeds));
    release(
        text.level(),
        Stream.concat(seeds.streams().files().stream(), text.files().stream()).toList());
    return blocks;
  }

  @Override
  public LSuffixes passUp(
      LevelText text, InducedLevel blocks, BlockStreams seedSymbols, Interleave seeds)
      throws IOException {
    LSuffixes lType =
        once(
            "pass-up" + text.level(),
            shares.ofPassUp(text),
            LSuffixes::load,
            () -> super.passUp(text, blocks, seedSymbols, seeds));
    release(text.level(), List.of(blocks.up().file(0), seedSymbols.file(0), seeds.stream().file()));
    return lType;
  }

  @Override
  public SortedLevel passDown(LevelText text, InducedLevel blocks, LSuffixes seeds)
      throws IOException {
    SortedLevel sorted =
        once(
            "pass-down" + text.level(),
            shares.ofPassDown(text),
            SortedLevel::load,
            () -> super.passDown(text, blocks, seeds));
    release(text.level(), List.of(blocks.down().file(0), seeds.stream().file()));
    return sorted;
  }

  @Override
  public Written writeArray(LevelText text, SortedLevel sorted) throws IOException {
    OutputStage saved = journal.find(OUTPUT, OutputStage::load);
    OutputStage start = saved != null ? saved : OutputStage.first(sorted);
    double done = (double) start.ranks() / Math.max(1, text.blocks().textLength());
    context.monitor().skip(SortShares.OUTPUT * done);
    context.monitor().expect(shares.ofOutput(1 - done));
    return writeArray(
        text,
        sorted,
        start,
        stage -> {
          journal.record(OUTPUT, stage);
          journal.save();
        });
  }

  private <T extends Savable> T once(
      String name, Shares share, Journal.Loader<T> loader, Step<T> step) throws IOException {
    T result = journal.find(name, loader);
    if (result != null) {
      context.monitor().skip(share.total());
      return result;
    }
    context.monitor().expect(share);
    result = step.run();
    journal.record(name, result);
    return result;
  }

  private void release(int level, List<ScratchFile> usedUp) throws IOException {
    journal.release(usedUp, level < context.plan().saving().levels());
  }
}

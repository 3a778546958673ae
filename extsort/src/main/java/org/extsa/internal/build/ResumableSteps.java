package org.extsa.internal.build;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.extsa.internal.checkpoint.Journal;
import org.extsa.internal.io.scratch.ScratchFile;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.stream.Savable;
import org.extsa.internal.io.stream.StateReader;
import org.extsa.internal.io.stream.StateWriter;
import org.extsa.internal.operation.Shares;
import org.extsa.internal.sais.Steps;
import org.extsa.internal.sais.induce.BlockTuples;
import org.extsa.internal.sais.induce.InducedLevel;
import org.extsa.internal.sais.induce.SortedLevel;
import org.extsa.internal.sais.output.Stage;
import org.extsa.internal.sais.output.Written;
import org.extsa.internal.sais.pass.LTypeSorted;
import org.extsa.internal.sais.pass.PassInput;
import org.extsa.internal.sais.plan.SortContext;
import org.extsa.internal.sais.queue.BlockLists;
import org.extsa.internal.sais.text.Alphabet;
import org.extsa.internal.sais.text.InputFile;
import org.extsa.internal.sais.text.LevelText;
import org.extsa.internal.sais.text.Lexicon;
import org.extsa.internal.sais.text.LmsCounts;
import org.extsa.internal.sais.text.NamedText;
import org.extsa.internal.sais.unfold.Endings;
import org.jspecify.annotations.Nullable;

/**
 * Wraps each step of the sorter: gives it its part of the progress bar, skips it if an earlier
 * process finished it, notes its result in the {@link Journal}, and frees what it has used up.
 */
final class ResumableSteps extends Steps implements Stage.Keeper {
  private static final String OUTPUT = "output";

  private final SortContext context;
  private final Journal journal;
  private final SortShares shares;
  private @Nullable Stage stage;

  private interface Step<T> {
    T run() throws IOException;
  }

  ResumableSteps(SortContext context, @Nullable OpenFile array, Journal journal) {
    super(context, array);
    this.context = context;
    this.journal = journal;
    this.shares = new SortShares();
  }

  @Override
  public Alphabet countTokens(InputFile input) throws IOException {
    return once("counts", shares.ofCounting(), Alphabet::load, () -> super.countTokens(input));
  }

  @Override
  public NamedText nameTokens(InputFile input) throws IOException {
    NamedText names =
        once(
            "tokens",
            shares.ofTokens(),
            in -> NamedText.load(in, context.plan()),
            () -> super.nameTokens(input));
    // Like naming, this ends with a checkpoint only if the levels below do.
    release(1, List.of());
    return names;
  }

  @Override
  public SortedLevel sortInRam(LevelText text) throws IOException {
    SortedLevel sorted =
        once("ram", shares.ofRamSort(), SortedLevel::load, () -> super.sortInRam(text));
    release(text.level(), text.files());
    return sorted;
  }

  @Override
  public NamedText name(LevelText text) throws IOException {
    NamedText names =
        once(
            "name" + text.level(),
            shares.ofNaming(),
            in -> NamedText.load(in, context.plan()),
            () -> super.name(text));
    shares.descend(text, names);
    release(names.level(), List.of());
    return names;
  }

  @Override
  public @Nullable Endings rankEndings(LevelText text, NamedText names) throws IOException {
    Lexicon lexicon = names.lexicon();
    if (lexicon == null) {
      return null;
    }
    Endings endings =
        once(
                "endings",
                shares.ofEndings(),
                Ranked::load,
                () -> new Ranked(super.rankEndings(text, names)))
            .endings();
    release(names.level(), endings == null ? lexicon.files() : lexicon.words().files());
    if (endings != null) {
      shares.unfoldLevelZero();
    }
    return endings;
  }

  /** That there are no endings is a result too: the orders of level 1 depend on it. */
  private record Ranked(@Nullable Endings endings) implements Savable {
    @Override
    public void save(StateWriter out) throws IOException {
      out.number(endings == null ? 0 : 1);
      if (endings != null) {
        endings.save(out);
      }
    }

    static Ranked load(StateReader in) throws IOException {
      return new Ranked(in.upTo(1) == 0 ? null : Endings.load(in));
    }
  }

  @Override
  public InducedLevel induce(LevelText text, BlockTuples seeds) throws IOException {
    InducedLevel blocks =
        once(
            "induce" + text.level(),
            shares.ofInduction(text),
            InducedLevel::load,
            () -> super.induce(text, seeds));
    release(text.level(), Stream.concat(seeds.files().stream(), text.files().stream()).toList());
    return blocks;
  }

  @Override
  public BlockLists passUp(
      LevelText text, InducedLevel blocks, BlockLists lms, @Nullable LmsCounts counts)
      throws IOException {
    BlockLists lType =
        once(
            "pass-up" + text.level(),
            shares.ofPassUp(text),
            BlockLists::load,
            () -> super.passUp(text, blocks, lms, counts));
    List<ScratchFile> usedUp = new ArrayList<>(List.of(blocks.up().files().get(0), lms.file()));
    usedUp.addAll(counts == null ? List.of() : counts.files());
    release(text.level(), usedUp);
    return lType;
  }

  @Override
  public SortedLevel passDown(LevelText text, LTypeSorted lType) throws IOException {
    SortedLevel sorted =
        once(
            "pass-down" + text.level(),
            shares.ofPassDown(text),
            SortedLevel::load,
            () -> super.passDown(text, lType));
    release(text.level(), List.of(lType.induced().down().files().get(0), lType.lType().file()));
    return sorted;
  }

  @Override
  public Written passDownIntoArray(LevelText text, LTypeSorted sorted) throws IOException {
    context
        .monitor()
        .expect(Shares.of(OUTPUT, SortShares.OUTPUT + shares.ofPassDown(text).total()));
    return super.passDownIntoArray(text, sorted);
  }

  @Override
  public @Nullable BlockTuples findPreceding(InputFile input, SortedLevel sorted)
      throws IOException {
    if (!context.payload().hasSymbols()) {
      return null;
    }
    BlockTuples symbols =
        once(
            "preceding",
            Shares.of("look-up", SortShares.PRECEDING),
            BlockTuples::load,
            () -> requireNonNull(super.findPreceding(input, sorted)));
    release(0, List.of());
    return symbols;
  }

  @Override
  public Written writeArray(LevelText text, SortedLevel sorted, @Nullable BlockTuples preceding)
      throws IOException {
    context
        .monitor()
        .expect(
            Shares.of(OUTPUT, SortShares.OUTPUT - (preceding == null ? 0 : SortShares.PRECEDING)));
    return super.writeArray(text, sorted, preceding);
  }

  @Override
  public Written unfold(LevelText text, Endings endings, PassInput lms) throws IOException {
    context.monitor().expect(shares.ofUnfolding(endings));
    return super.unfold(text, endings, lms);
  }

  @Override
  protected Stage.@Nullable Keeper stages() {
    return context.plan().saving().enabled() ? this : null;
  }

  @Override
  public <S extends Stage> @Nullable S last(Stage.Reader<S> reader) throws IOException {
    S found = journal.find(OUTPUT, reader::read);
    stage = found;
    return found;
  }

  @Override
  public void reached(Stage next) throws IOException {
    journal.record(OUTPUT, next);
    if (stage != null) {
      journal.release(stage.own(), false);
    }
    journal.save();
    stage = next;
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

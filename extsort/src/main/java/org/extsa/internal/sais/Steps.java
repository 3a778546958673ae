package org.extsa.internal.sais;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.sais.induce.BlockInduction;
import org.extsa.internal.sais.induce.BlockTuples;
import org.extsa.internal.sais.induce.InducedLevel;
import org.extsa.internal.sais.induce.RamSort;
import org.extsa.internal.sais.induce.SortedLevel;
import org.extsa.internal.sais.name.Naming;
import org.extsa.internal.sais.name.TokenCensus;
import org.extsa.internal.sais.output.ArrayWriter;
import org.extsa.internal.sais.output.Preceding;
import org.extsa.internal.sais.output.Stage;
import org.extsa.internal.sais.output.TerminatorWriter;
import org.extsa.internal.sais.output.Written;
import org.extsa.internal.sais.pass.LTypeSorted;
import org.extsa.internal.sais.pass.PassInput;
import org.extsa.internal.sais.pass.Passes;
import org.extsa.internal.sais.plan.SortContext;
import org.extsa.internal.sais.queue.BlockLists;
import org.extsa.internal.sais.text.Alphabet;
import org.extsa.internal.sais.text.FileText;
import org.extsa.internal.sais.text.InputFile;
import org.extsa.internal.sais.text.LevelText;
import org.extsa.internal.sais.text.LmsCounts;
import org.extsa.internal.sais.text.NamedText;
import org.extsa.internal.sais.unfold.Endings;
import org.extsa.internal.sais.unfold.Unfolding;
import org.jspecify.annotations.Nullable;

/**
 * The steps of {@link ExternalSort}. A subclass may wrap them, to skip those that are done and to
 * free what each has used up.
 */
public class Steps {
  private final SortContext context;
  private final @Nullable OpenFile array;

  /** Makes steps that write the context's payload, and so may have no array. */
  public Steps(SortContext context, @Nullable OpenFile array) {
    this.context = context;
    this.array = array;
  }

  /** Returns level 0: the symbols as they are if they can be, and else dense names. */
  public LevelText open(InputFile input) throws IOException {
    if (!input.needsNames(context.plan())) {
      return new FileText(input, Alphabet.bytes(), context.plan());
    } else if (TokenCensus.suffices(input, context.plan())) {
      return new FileText(input, countTokens(input), context.plan());
    }
    // A name does not tell its token, so a transform looks those up in the orders.
    return context.payload().hasSymbols() ? nameTokens(input) : nameTokens(input).feeding();
  }

  public Alphabet countTokens(InputFile input) throws IOException {
    return TokenCensus.take(context, input);
  }

  public NamedText nameTokens(InputFile input) throws IOException {
    return Naming.ofTokens(context, input);
  }

  public SortedLevel sortInRam(LevelText text) throws IOException {
    return RamSort.sort(context, text);
  }

  public NamedText name(LevelText text) throws IOException {
    return Naming.ofSubstrings(context, text);
  }

  /** Returns null if the text's lexicon is unknown, or the plan has no room for its endings. */
  public @Nullable Endings rankEndings(LevelText text, NamedText names) throws IOException {
    return Endings.rank(context, text, names);
  }

  public Written unfold(LevelText text, Endings endings, PassInput lms) throws IOException {
    return Unfolding.write(context, lms, endings, text.terminators(), array, stages());
  }

  public InducedLevel induce(LevelText text, BlockTuples seeds) throws IOException {
    return new BlockInduction(context, text, seeds).run();
  }

  public BlockLists passUp(
      LevelText text, InducedLevel blocks, BlockLists lms, @Nullable LmsCounts counts)
      throws IOException {
    return Passes.up(context, text, blocks, lms, counts);
  }

  public SortedLevel passDown(LevelText text, LTypeSorted sorted) throws IOException {
    return Passes.down(context, text, sorted);
  }

  public Written passDownIntoArray(LevelText text, LTypeSorted sorted) throws IOException {
    return ArrayWriter.write(
        context, PassInput.down(text, sorted), null, text.terminators(), array, stages());
  }

  /** Adds the ranks that the last pass over a collection of bytes has left out. */
  public Written addTerminators(InputFile input, LevelText text, Written higher)
      throws IOException {
    return text.terminators() == 0
        ? higher
        : TerminatorWriter.write(
            context, input, requireNonNull(input.terminators()), array, higher);
  }

  /** Returns the symbols before the suffixes of the orders, if a transform is wanted. */
  public @Nullable BlockTuples findPreceding(InputFile input, SortedLevel sorted)
      throws IOException {
    return context.payload().hasSymbols() ? Preceding.find(context, input, sorted.orders()) : null;
  }

  public Written writeArray(LevelText text, SortedLevel sorted, @Nullable BlockTuples preceding)
      throws IOException {
    return ArrayWriter.write(
        context, PassInput.through(text.blocks(), sorted), preceding, 0, array, stages());
  }

  /** Returns who keeps the stages of the array, if anyone does. */
  protected Stage.@Nullable Keeper stages() {
    return null;
  }
}

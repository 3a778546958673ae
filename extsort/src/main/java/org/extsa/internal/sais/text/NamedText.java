package org.extsa.internal.sais.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.scratch.ScratchFile;
import org.extsa.internal.io.stream.BlockStreams;
import org.extsa.internal.io.stream.Savable;
import org.extsa.internal.io.stream.StateReader;
import org.extsa.internal.io.stream.StateWriter;
import org.extsa.internal.sais.plan.MemoryPlan;
import org.extsa.internal.sais.plan.PaneShape;
import org.jspecify.annotations.Nullable;

/** A level whose symbols are names: any level below the first, or a text of tokens. */
public final class NamedText implements LevelText, Savable {
  private final NamedBlocks stored;
  private final Alphabet alphabet;
  private final MemoryPlan plan;
  private final Tails tails;
  private final @Nullable Numbering numbering;
  private final @Nullable LmsCounts lmsCounts;
  private final @Nullable Lexicon lexicon;
  private final boolean feedsOutput;

  private NamedText(
      NamedBlocks stored,
      Alphabet alphabet,
      Tails tails,
      @Nullable Numbering numbering,
      @Nullable LmsCounts lmsCounts,
      MemoryPlan plan) {
    this.stored = stored;
    this.alphabet = alphabet;
    this.tails = tails;
    this.numbering = numbering;
    this.lmsCounts = lmsCounts;
    this.plan = plan;
    this.lexicon = null;
    this.feedsOutput = false;
  }

  private NamedText(NamedText same, @Nullable Lexicon lexicon, boolean feedsOutput) {
    this.stored = same.stored;
    this.alphabet = same.alphabet;
    this.tails = same.tails;
    this.numbering = same.numbering;
    this.lmsCounts = same.lmsCounts;
    this.plan = same.plan;
    this.lexicon = lexicon;
    this.feedsOutput = feedsOutput;
  }

  /** Returns the text of some stored names, which for a collection are numbered. */
  public static NamedText of(
      NamedBlocks stored,
      Alphabet names,
      @Nullable Numbering numbering,
      @Nullable LmsCounts lmsCounts,
      MemoryPlan plan)
      throws IOException {
    Blocks blocks = stored.blocks();
    SymbolReader reader = new NameReader(stored, plan);
    Alphabet alphabet = names;
    if (numbering != null) {
      MemoryPlan.Queue queue = plan.queue();
      reader = numbering.apply(reader);
      alphabet =
          numbering.apply(
              names, Math.min(queue.rangeWeight(blocks.textLength()), queue.rangeSymbols()));
    }
    return new NamedText(
        stored, alphabet, new Tails(blocks, reader, false), numbering, lmsCounts, plan);
  }

  /** Returns the same text with another lexicon, or none. */
  public NamedText with(@Nullable Lexicon other) {
    return new NamedText(this, other, false);
  }

  /**
   * Returns the same text, whose pass down {@link #feedsOutput feeds the output} if it can. It must
   * have a pass, and a tuple must have room for all that the output needs: an offset, or the low
   * bits of an origin, whose word the key then names. A numbered name has lost its word.
   */
  public NamedText feeding() {
    int lowBits = lexicon == null ? offsetBits() : lexicon.lowBits();
    boolean can =
        blocks().textLength() > plan.ramSymbols()
            && alphabet.keyBits() + lowBits <= Bits.MAX_PACKED
            && (lexicon == null || numbering == null);
    return new NamedText(this, lexicon, can);
  }

  @Override
  public boolean feedsOutput() {
    return feedsOutput;
  }

  /** Returns those of the level above, unless each of its ranges is one symbol. */
  public @Nullable LmsCounts lmsCounts() {
    return lmsCounts;
  }

  @Override
  public void save(StateWriter out) throws IOException {
    stored.save(out);
    alphabet.save(out);
    tails.save(out);
    out.number(numbering == null ? 0 : 1);
    if (numbering != null) {
      numbering.save(out);
    }
    out.number(lmsCounts == null ? 0 : 1);
    if (lmsCounts != null) {
      lmsCounts.parts().save(out);
    }
    out.number(lexicon == null ? 0 : 1);
    if (lexicon != null) {
      lexicon.save(out);
    }
  }

  public static NamedText load(StateReader in, MemoryPlan plan) throws IOException {
    NamedBlocks stored = NamedBlocks.load(in);
    return new NamedText(
            stored,
            Alphabet.load(in),
            new Tails(stored.blocks(), in),
            in.upTo(1) == 0 ? null : Numbering.load(in),
            in.upTo(1) == 0 ? null : new LmsCounts(BlockStreams.load(in)),
            plan)
        .with(in.upTo(1) == 0 ? null : Lexicon.load(in));
  }

  @Override
  public int level() {
    return stored.level();
  }

  @Override
  public Blocks blocks() {
    return stored.blocks();
  }

  @Override
  public Alphabet alphabet() {
    return alphabet;
  }

  @Override
  public Tails tails() {
    return tails;
  }

  @Override
  public @Nullable Lexicon lexicon() {
    return lexicon;
  }

  @Override
  public PaneShape shape() {
    int distinct = Arrays.stream(stored.distinct()).max().orElse(0);
    long numbers = numbering == null ? 0 : numbering.occurrences().maxSize();
    int own = blocks().maxSize();
    return PaneShape.ofNames(own, tails.maxLength(), Math.min(own, distinct + numbers));
  }

  @Override
  public Loader newLoader() {
    return new NameLoader(stored, tails, lexicon, numbering, plan);
  }

  @Override
  public List<ScratchFile> files() {
    List<ScratchFile> files = new ArrayList<>(stored.files());
    if (lexicon != null) {
      files.addAll(lexicon.lengths().files());
    }
    return files;
  }
}

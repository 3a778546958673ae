package org.extsa.internal.sais.name;

import java.io.IOException;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.extsa.internal.io.stream.BlockStreams;
import org.extsa.internal.operation.Phase;
import org.extsa.internal.primitive.WorkArrays;
import org.extsa.internal.sais.plan.MemoryPlan;
import org.extsa.internal.sais.plan.PaneShape;
import org.extsa.internal.sais.plan.SortContext;
import org.extsa.internal.sais.text.Alphabet;
import org.extsa.internal.sais.text.Blocks;
import org.extsa.internal.sais.text.InputFile;
import org.extsa.internal.sais.text.LevelText;
import org.extsa.internal.sais.text.LmsCounts;
import org.extsa.internal.sais.text.NamedBlocks;
import org.extsa.internal.sais.text.NamedText;
import org.extsa.internal.sais.text.Numbering;
import org.extsa.internal.sais.text.Slices;
import org.extsa.internal.sais.text.Word;
import org.jspecify.annotations.Nullable;

/**
 * Turns strings of a text into dense names that keep their order: name the blocks, merge their
 * runs, and give each block its dictionary.
 */
public final class Naming {
  /**
   * What is to be named.
   *
   * @param level that of the text which the names make up
   * @param kind what the phases' names end with; nothing for LMS substrings
   * @param terminated whether the symbol 0 stands for terminators
   * @param mayFeed whether the pass down over the names may feed the unfolding
   */
  record Source(
      int level,
      String kind,
      Blocks blocks,
      int symbolBits,
      boolean terminated,
      boolean mayFeed,
      int maxDistinct,
      long workerBytes,
      Supplier<BlockNamer> namers) {
    String files() {
      return level + kind;
    }

    Phase begin(SortContext context, String step, long units) {
      return context.monitor().begin(kind.isEmpty() ? level - 1 : level, step + kind, units);
    }
  }

  /**
   * The endings of a lexicon, numbered in their order.
   *
   * @param names those of each block's entries
   * @param weights streams with a varint for each: its occurrences in the text, above its slice
   */
  public record NamedEndings(NamedBlocks names, BlockStreams weights) {}

  private Naming() {}

  /** Names the LMS substrings of a level, which gives the next level. */
  public static NamedText ofSubstrings(SortContext context, LevelText text) throws IOException {
    boolean mayUnfold = text.isOfBytes() && context.plan().unfolding().mostEntries() > 0;
    LexiconCollector lexicon = mayUnfold ? new LexiconCollector(context, text) : null;
    Source source =
        new Source(
            text.level() + 1,
            "",
            text.blocks(),
            text.alphabet().symbolBits(),
            text.terminators() > 0,
            mayUnfold && text.terminators() == 0,
            (text.blocks().maxSize() + 1) / 2,
            text.shape().namingBytes(),
            () -> new LmsNamer(text, lexicon));
    BlockNaming.Result local = nameBlocks(context, source);
    Runs runs = local.runs();
    LmsCounts counts =
        text.alphabet().indexBits() == 0
            ? null
            : new LmsCounts(
                BlockStreams.shared(context.scratch(), "lms-counts" + text.level(), runs.parts()));
    IntFunction<PartMerger.Listener> listeners = part -> PartMerger.Listener.NONE;
    if (lexicon != null) {
      listeners = lexicon.listeners(runs.parts());
    } else if (counts != null) {
      listeners = part -> new LmsCounter(runs, counts, part, context.plan());
    }
    NamedText named;
    try (Phase phase = source.begin(context, "merge", runs.totalTuples())) {
      Alphabet alphabet = merge(context, source, local, listeners, phase);
      named =
          textOf(context, source, local, alphabet, counts)
              .with(lexicon == null ? null : lexicon.finish());
    }
    text.confirmUnchanged();
    return named;
  }

  /** Names the tokens of the input, which gives level 0. */
  public static NamedText ofTokens(SortContext context, InputFile input) throws IOException {
    int size = input.blocks().maxSize();
    int bits = TokenNamer.bitsOf(input);
    Source source =
        new Source(
            0,
            "-tokens",
            input.blocks(),
            bits,
            input.terminators() != null,
            false,
            (int) Math.min(size, 1L << bits),
            PaneShape.tokenNamingBytes(size),
            () -> new TokenNamer(input));
    BlockNaming.Result local = nameBlocks(context, source);
    try (Phase phase = source.begin(context, "merge", local.runs().totalTuples())) {
      Alphabet alphabet = merge(context, source, local, part -> PartMerger.Listener.NONE, phase);
      return textOf(context, source, local, alphabet, null);
    }
  }

  private static NamedText textOf(
      SortContext context,
      Source source,
      BlockNaming.Result local,
      Alphabet names,
      @Nullable LmsCounts counts)
      throws IOException {
    Numbering numbering =
        source.terminated()
            ? Numbering.of(
                local.text(), local.terminatorNames(), local.terminators(), context.plan())
            : null;
    return NamedText.of(local.text(), names, numbering, counts, context.plan());
  }

  /** Names the endings of a lexicon's words. */
  public static NamedEndings ofEndings(SortContext context, Slices slices) throws IOException {
    int size = slices.blocks().maxSize();
    Source source =
        new Source(
            0,
            "-endings",
            slices.blocks(),
            Word.SYMBOL_BITS,
            false,
            false,
            size,
            PaneShape.endingNamingBytes(size),
            () -> new EndingNamer(slices, context.plan()));
    BlockNaming.Result local = nameBlocks(context, source);
    BlockStreams weights =
        BlockStreams.separate(context.scratch(), "weights", local.runs().parts());
    try (Phase phase = source.begin(context, "merge", local.runs().totalTuples())) {
      merge(
          context,
          source,
          local,
          part -> new EndingNamer.Weigher(slices, weights, part, context.plan()),
          phase);
      return new NamedEndings(local.text(), weights);
    }
  }

  private static BlockNaming.Result nameBlocks(SortContext context, Source source)
      throws IOException {
    try (Phase phase = source.begin(context, "name", source.blocks().textLength())) {
      return new BlockNaming(context, source).run(phase);
    }
  }

  private static Alphabet merge(
      SortContext context,
      Source source,
      BlockNaming.Result local,
      IntFunction<PartMerger.Listener> listeners,
      Phase phase)
      throws IOException {
    MemoryPlan plan = context.plan();
    Runs runs = local.runs();
    NamedBlocks text = local.text();
    long length = runs.occurrences().get();
    MemoryPlan.Queue queue = source.mayFeed() ? plan.feedingQueue(length) : plan.queue();
    PartMerger.Output merged =
        new PartMerger.Output(
            BlockStreams.shared(context.scratch(), "names" + source.files(), runs.tuples().length),
            Stream.generate(() -> new RangeCutter(queue, length)).limit(runs.parts()).toList(),
            listeners);
    context.parallel(
        plan.mergers(runs.blocks()),
        runs.parts(),
        () -> {
          PartMerger merger = new PartMerger(runs, plan);
          return part -> merger.merge(part, merged, phase);
        });
    context.keeper().discard(runs.sections().file(0));
    context.keeper().discard(runs.overflow());
    context.parallel(
        plan.workers(WorkArrays.withHeadroom(8L * text.blocks().maxSize())),
        runs.blocks(),
        () -> new DictionaryCollector(runs, merged, text, plan));
    context.keeper().discard(merged.names().file(0));
    return new RangeCutter(queue, length).join(merged.ranges());
  }
}

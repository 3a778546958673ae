package org.extsa.internal.sais.name;

import java.io.IOException;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.extsa.internal.io.stream.BlockStreams;
import org.extsa.internal.operation.Phase;
import org.extsa.internal.primitive.WorkArrays;
import org.extsa.internal.sais.plan.MemoryPlan;
import org.extsa.internal.sais.plan.SortContext;
import org.extsa.internal.sais.plan.WindowShape;
import org.extsa.internal.sais.text.Blocks;
import org.extsa.internal.sais.text.InputFile;
import org.extsa.internal.sais.text.LevelText;
import org.extsa.internal.sais.text.NamedBlocks;
import org.extsa.internal.sais.text.NamedText;

/**
 * Turns strings of a text into dense names that keep their order: name the blocks, merge their
 * runs, and give each block its dictionary.
 */
public final class Naming {

  /** What is to be named. */
  record Source(
      Blocks blocks,
      int symbolBits,
      int maxDistinct,
      long workerBytes,
      Supplier<BlockNamer> namers) {}

  private Naming() {}

  /** Names the LMS substrings of a level, which gives the next level. */
  public static NamedText ofSubstrings(SortContext context, LevelText text) throws IOException {
    Source source =
        new Source(
            text.blocks(),
            text.alphabet().symbolBits(),
            text.blocks().maxSize() / 2 + 1,
            text.shape().namingBytes(),
            () -> new LmsNamer(text));
    NamedText named = name(context, source, text.level(), "");
    text.confirmUnchanged();
    return named;
  }

  /** Names the tokens of the input, which gives level 0. */
  public static NamedText ofTokens(SortContext context, InputFile input) throws IOException {
    int size = input.blocks().maxSize();
    int bits = 8 * input.symbolBytes();
    Source source =
        new Source(
            input.blocks(),
            bits,
            (int) Math.min(size, 1L << bits),
            WindowShape.tokenNamingBytes(size),
            () -> new TokenNamer(input));
    return name(context, source, 0, "-tokens");
  }

  private static NamedText name(SortContext context, Source source, int level, String kind)
      throws IOException {
    // Files carry the level of the text that they will make up.
    int target = kind.isEmpty() ? level + 1 : level;
    long length = source.blocks().textLength();
    BlockNaming.Result local;
    try (Phase phase = context.monitor().begin(level, "name" + kind, length)) {
      local = new BlockNaming(context, source, target).run(phase);
    }
    long records = Arrays.stream(local.runs().records()).asLongStream().sum();
    try (Phase phase = context.monitor().begin(level, "merge" + kind, records)) {
      return merge(context, local.runs(), local.text(), target, phase);
    }
  }

  private static NamedText merge(
      SortContext context, Runs runs, NamedBlocks text, int level, Phase phase) throws IOException {
    MemoryPlan plan = context.plan();
    long length = text.blocks().textLength();
    MemoryPlan.Queue queue = plan.queue();
    PartMerger.Output merged =
        new PartMerger.Output(
            BlockStreams.shared(context.scratch(), "names" + level, runs.records().length),
            Stream.generate(() -> new RangeCutter(queue.rangeWeight(length), queue.rangeSymbols()))
                .limit(runs.parts())
                .toList());
    context.parallel(
        plan.merge().threads(),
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
    return new NamedText(text, RangeCutter.join(merged.ranges()), plan);
  }
}

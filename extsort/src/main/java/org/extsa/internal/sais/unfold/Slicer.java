package org.extsa.internal.sais.unfold;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.extsa.internal.io.scratch.ScratchFile;
import org.extsa.internal.io.stream.BlockStreams;
import org.extsa.internal.io.stream.Extent;
import org.extsa.internal.io.stream.FrameWriter;
import org.extsa.internal.io.stream.VarintReader;
import org.extsa.internal.io.stream.VarintWriter;
import org.extsa.internal.operation.Phase;
import org.extsa.internal.sais.plan.MemoryPlan;
import org.extsa.internal.sais.plan.SortContext;
import org.extsa.internal.sais.text.Blocks;
import org.extsa.internal.sais.text.Lexicon;
import org.extsa.internal.sais.text.Slices;
import org.extsa.internal.sais.text.Word;
import org.jspecify.annotations.Nullable;

/**
 * Deals the words of a lexicon to the blocks of their {@link Slices}, and counts the {@link Depths}
 * of their long stretches. RAM: a frame for each slice.
 */
final class Slicer {
  /**
   * An entry of {@link #depths} has half of this, so the map takes half of the deal's memory at
   * most.
   */
  private static final int DEAL_BYTES_PER_DEPTH = 160;

  private final SortContext context;
  private final MemoryPlan.Unfolding plan;
  private final int frameBytes;
  private final FrameWriter frames;
  private final Word word = new Word();
  private final List<Block> blocks = new ArrayList<>();
  private final @Nullable Block[] open = new Block[Word.SYMBOLS];
  private final long[] seeds = new long[Word.SYMBOLS];
  private final long[] entries = new long[Word.SYMBOLS];
  private final Map<Block, Extent> finished = new HashMap<>();
  private final SortedMap<Long, Long> depths = new TreeMap<>();
  private int longestWord;

  private static final class Block {
    final int slice;
    final ScratchFile file;
    final VarintWriter out;
    int symbols;
    int words;

    Block(int slice, ScratchFile file, VarintWriter out) {
      this.slice = slice;
      this.file = file;
      this.out = out.openAlone(file);
    }
  }

  /** The slices, their long stretches, and the most entries of one. */
  record Cut(Slices slices, Depths depths, long mostEntries) {}

  private Slicer(SortContext context) {
    this.context = context;
    this.plan = context.plan().unfolding();
    long share = Math.max(VarintWriter.MIN_FRAME_BYTES, plan.dealBytes() / Word.SYMBOLS);
    this.frameBytes = (int) Math.min(context.plan().frameBytes(), share);
    this.frames = new FrameWriter(frameBytes, 0, false);
  }

  /** Returns null, and leaves no file, if the plan has no room to name the slices' endings. */
  static @Nullable Cut cut(SortContext context, Lexicon lexicon) throws IOException {
    try (Phase phase = context.monitor().begin(0, "slice", lexicon.size())) {
      return new Slicer(context).cut(lexicon, phase);
    }
  }

  private @Nullable Cut cut(Lexicon lexicon, Phase phase) throws IOException {
    VarintReader in = new VarintReader(context.plan().frameBytes());
    long name = 0;
    for (int part = 0; part < lexicon.words().count(); part++) {
      for (in.open(lexicon.words().get(part)); in.hasNext() && fits(); name++) {
        long occurrences = word.read(in);
        add(name, occurrences);
        seeds[word.slice()] += occurrences;
        countDepths(occurrences);
        phase.advance(1);
      }
    }
    for (Depths.Group group : depths().groups()) {
      word.standForLayers(group.number(), plan.longStretch());
      add(0, group.entries());
    }
    if (fits()) {
      return new Cut(finish(lexicon.size()), depths(), Arrays.stream(entries).max().orElse(0));
    }
    for (Block block : blocks) {
      context.keeper().discard(block.file);
    }
    return null;
  }

  private boolean fits() {
    long mergeBytes = context.plan().merge().bytesFor(blocks.size());
    return longestWord <= plan.blockSymbols()
        && blocks.size() <= MemoryPlan.MAX_BLOCKS
        && mergeBytes < Integer.MAX_VALUE
        && context.plan().hasRoomFor(mergeBytes)
        && depths.size() <= plan.dealBytes() / DEAL_BYTES_PER_DEPTH;
  }

  private void add(long name, long occurrences) throws IOException {
    int symbols = word.spelledLength(plan.longStretch());
    longestWord = Math.max(longestWord, symbols);
    Block block = open[word.slice()];
    if (block == null || block.symbols + symbols > plan.blockSymbols()) {
      block = follow(block);
    }
    block.symbols += symbols;
    block.words++;
    entries[word.slice()] += word.countEntries(plan.longStretch());
    block.out.write(name);
    word.write(block.out, occurrences);
  }

  /** Starts the next block of the word's slice. */
  private Block follow(@Nullable Block full) throws IOException {
    if (full != null) {
      finished.put(full, full.out.finish());
    }
    ScratchFile file = context.scratch().createInTurn("slice-" + blocks.size(), blocks.size());
    Block next =
        new Block(
            word.slice(), file, full != null ? full.out : new VarintWriter(frames, frameBytes));
    blocks.add(next);
    open[word.slice()] = next;
    return next;
  }

  private void countDepths(long occurrences) {
    for (int stretch = 0; stretch < word.stretches(); stretch++) {
      long depth = word.length(stretch) - plan.longStretch() + 1;
      if (depth > 0) {
        depths.merge(Depths.key(word.group(stretch), depth), occurrences, Long::sum);
      }
    }
  }

  private Slices finish(long names) throws IOException {
    blocks.sort(Comparator.comparingInt(block -> block.slice));
    List<Extent> streams = new ArrayList<>();
    for (Block block : blocks) {
      Extent stream = finished.get(block);
      streams.add(stream != null ? stream : block.out.finish());
    }
    return new Slices(
        Blocks.ofSizes(blocks.stream().mapToInt(block -> block.symbols).toArray()),
        blocks.stream().mapToInt(block -> block.slice).toArray(),
        BlockStreams.of(streams),
        blocks.stream().mapToInt(block -> block.words).toArray(),
        seeds,
        names,
        longestWord);
  }

  private Depths depths() {
    return new Depths(
        depths.keySet().stream().mapToLong(key -> key).toArray(),
        depths.values().stream().mapToLong(feet -> feet).toArray());
  }
}

package org.extsa.internal.sais.unfold;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
 * of their long stretches. Each thread deals neighbouring words, to blocks of its own. RAM: a frame
 * for each slice and thread.
 */
final class Slicer {
  /**
   * An entry of {@link #depths} has half of this, so the map takes half of the deal's memory at
   * most.
   */
  private static final int DEAL_BYTES_PER_DEPTH = 160;

  /** Each thread leaves a short block for each slice. Their merge must have room for many more. */
  private static final int MERGED_BLOCKS_PER_LANE = 4 * Word.SYMBOLS;

  private static final int WORDS_PER_REPORT = 1 << 12;

  private final SortContext context;
  private final MemoryPlan.Unfolding plan;
  private final Lexicon lexicon;
  private final List<Lane> lanes;

  /** These three are guarded by this object's lock. */
  private final SortedMap<Long, Long> depths = new TreeMap<>();

  private int blockCount;
  private int longestWord;
  private volatile boolean fits = true;

  private static final class Block {
    final int slice;
    final ScratchFile file;
    final VarintWriter out;
    @Nullable Extent stream;
    int symbols;
    int words;

    Block(int slice, ScratchFile file, VarintWriter out) {
      this.slice = slice;
      this.file = file;
      this.out = out.openAlone(file);
    }

    Extent finish() throws IOException {
      stream = stream != null ? stream : out.finish();
      return stream;
    }
  }

  /** The slices, their long stretches, and the most entries of one. */
  record Cut(Slices slices, Depths depths, long mostEntries) {}

  private Slicer(SortContext context, Lexicon lexicon) {
    MemoryPlan whole = context.plan();
    this.context = context;
    this.plan = whole.unfolding();
    this.lexicon = lexicon;
    int count =
        (int)
            Math.min(
                whole.mergers(MERGED_BLOCKS_PER_LANE), 1 + lexicon.size() / plan.blockSymbols());
    long share = Math.max(VarintWriter.MIN_FRAME_BYTES, plan.dealBytes() / Word.SYMBOLS / count);
    int frameBytes = (int) Math.min(whole.frameBytes(), share);
    this.lanes = Stream.generate(() -> new Lane(frameBytes)).limit(count).toList();
  }

  /** Returns null, and leaves no file, if the plan has no room to name the slices' endings. */
  static @Nullable Cut cut(SortContext context, Lexicon lexicon) throws IOException {
    try (Phase phase = context.monitor().begin(0, "slice", lexicon.size())) {
      return new Slicer(context, lexicon).cut(phase);
    }
  }

  private @Nullable Cut cut(Phase phase) throws IOException {
    context
        .monitor()
        .workers()
        .each(
            lanes.size(),
            lane -> lanes.get(lane).deal(firstPart(lane), firstPart(lane + 1), phase));
    Depths all = depths();
    lanes.get(0).addLayers(all);
    // The sort is stable, so each slice's words stay in the order of their names.
    List<Block> blocks =
        lanes.stream()
            .flatMap(lane -> lane.blocks.stream())
            .sorted(Comparator.comparingInt(block -> block.slice))
            .toList();
    if (fits) {
      return new Cut(finish(blocks), all, Arrays.stream(sum(lane -> lane.entries)).max().orElse(0));
    }
    for (Block block : blocks) {
      context.keeper().discard(block.file);
    }
    return null;
  }

  /** Returns the first part of the lexicon that lies mostly beyond the shares before a lane's. */
  private int firstPart(int lane) {
    long[] firsts = lexicon.firstNames();
    long before = lexicon.size() * lane / lanes.size();
    int part = 0;
    while (part < lexicon.words().count() && firsts[part] + firsts[part + 1] < 2 * before) {
      part++;
    }
    return part;
  }

  private long[] sum(Function<Lane, long[]> bySlice) {
    return IntStream.range(0, Word.SYMBOLS)
        .mapToLong(slice -> lanes.stream().mapToLong(lane -> bySlice.apply(lane)[slice]).sum())
        .toArray();
  }

  private synchronized ScratchFile newBlock() {
    int number = blockCount++;
    long mergeBytes = context.plan().merge().bytesFor(blockCount);
    require(
        blockCount <= MemoryPlan.MAX_BLOCKS
            && mergeBytes < Integer.MAX_VALUE
            && context.plan().hasRoomFor(mergeBytes));
    return context.scratch().createInTurn("slice-" + number, number);
  }

  private synchronized void noteLength(int symbols) {
    longestWord = Math.max(longestWord, symbols);
    require(symbols <= plan.blockSymbols());
  }

  private synchronized void countDepth(long key, long occurrences) {
    depths.merge(key, occurrences, Long::sum);
    require(depths.size() <= plan.dealBytes() / DEAL_BYTES_PER_DEPTH);
  }

  private void require(boolean room) {
    if (!room) {
      fits = false;
    }
  }

  private Slices finish(List<Block> blocks) throws IOException {
    List<Extent> streams = new ArrayList<>();
    for (Block block : blocks) {
      streams.add(block.finish());
    }
    return new Slices(
        Blocks.ofSizes(blocks.stream().mapToInt(block -> block.symbols).toArray()),
        blocks.stream().mapToInt(block -> block.slice).toArray(),
        BlockStreams.of(streams),
        blocks.stream().mapToInt(block -> block.words).toArray(),
        sum(lane -> lane.seeds),
        lexicon.size(),
        longestWord);
  }

  private Depths depths() {
    return new Depths(
        depths.keySet().stream().mapToLong(key -> key).toArray(),
        depths.values().stream().mapToLong(feet -> feet).toArray());
  }

  /** One thread's blocks, and its counts by slice. */
  private final class Lane {
    final List<Block> blocks = new ArrayList<>();
    final long[] seeds = new long[Word.SYMBOLS];
    final long[] entries = new long[Word.SYMBOLS];
    private final int frameBytes;
    private final FrameWriter frames;
    private final Word word = new Word();
    private final @Nullable Block[] open = new Block[Word.SYMBOLS];
    private int longest;

    Lane(int frameBytes) {
      this.frameBytes = frameBytes;
      this.frames = new FrameWriter(frameBytes, 0, false);
    }

    /** Deals the words of the parts {@code from..to-1}. */
    void deal(int from, int to, Phase phase) throws IOException {
      VarintReader in = new VarintReader(context.plan().frameBytes());
      long name = lexicon.firstNames()[from];
      for (int part = from; part < to; part++) {
        for (in.open(lexicon.words().get(part)); in.hasNext() && fits; name++) {
          long occurrences = word.read(in);
          add(name, occurrences);
          seeds[word.slice()] += occurrences;
          countDepths(occurrences);
          if (name % WORDS_PER_REPORT == 0) {
            phase.advance(WORDS_PER_REPORT);
          }
        }
      }
    }

    void addLayers(Depths all) throws IOException {
      for (Depths.Group group : all.groups()) {
        word.standForLayers(group.number(), plan.longStretch());
        add(0, group.entries());
      }
    }

    private void add(long name, long occurrences) throws IOException {
      int symbols = word.spelledLength(plan.longStretch());
      if (symbols > longest) {
        longest = symbols;
        noteLength(symbols);
      }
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
        full.finish();
      }
      Block next =
          new Block(
              word.slice(),
              newBlock(),
              full != null ? full.out : new VarintWriter(frames, frameBytes));
      blocks.add(next);
      open[word.slice()] = next;
      return next;
    }

    private void countDepths(long occurrences) {
      for (int stretch = 0; stretch < word.stretches(); stretch++) {
        long depth = word.length(stretch) - plan.longStretch() + 1;
        if (depth > 0) {
          countDepth(Depths.key(word.group(stretch), depth), occurrences);
        }
      }
    }
  }
}

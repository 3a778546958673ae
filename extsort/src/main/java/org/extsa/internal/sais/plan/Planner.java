package org.extsa.internal.sais.plan;

import org.extsa.internal.io.Bits;
import org.extsa.internal.io.mapped.MappedInput;
import org.extsa.internal.io.stream.TupleCursors;
import org.jspecify.annotations.Nullable;

/**
 * Derives the {@link MemoryPlan} for a text and a budget.
 *
 * <p>Workers need memory in proportion to a block's size, and the merge, the passes and the output
 * need a frame for each block. So the longest text grows with the square of the budget.
 *
 * <p>No frame depends on the threads beyond the second. What threads need in a pass has a fixed
 * part of the budget, and every other step runs on as many as it has room for.
 */
public final class Planner {
  /** The smallest budget that sorts anything. */
  public static final long MIN_BUDGET = 1 << 20;

  static final int MAX_ARRAY_BYTES = Integer.MAX_VALUE - (1 << 20);

  private static final int MIN_BLOCK = 1 << 10;

  /** A pane, two blocks of four bytes a symbol, must fit one array. */
  private static final int MAX_BLOCK = 1 << 27;

  /** A larger block falls out of the cache; a smaller one leaves more to the merge. */
  private static final int GOOD_BLOCK = 1 << 20;

  /** With more, the merges and the small reads of the passes cost more than twice the block. */
  private static final int MANY_BLOCKS = 512;

  /** Smaller blocks are not worth a thread. */
  private static final int SMALL_BLOCK = 1 << 16;

  private static final int MAX_FRAME_BYTES = 128 << 10;
  private static final int GOOD_FRAME_BYTES = 64 << 10;

  /** Under this, a build would be all requests. Tiny budgets lower it, with all their frames. */
  private static final int MIN_FRAME_BYTES = 2 << 10;

  /** Beyond this, sorting a level by blocks is faster than SA-IS in RAM, even on one thread. */
  private static final int MAX_RAM_SYMBOLS = 1 << 19;

  private static final int RAM_BYTES_PER_SYMBOL = 32;
  private static final int HEAD_SYMBOLS = 16;

  /**
   * With this much, more working memory gains nothing, and the rest of a budget may hold scratch.
   */
  private static final long AMPLE_BYTES_PER_THREAD = 80 << 20;

  private static final int USUAL_SCRATCH_PER_BYTE = 5;
  private static final int USUAL_SCRATCH_PER_TOKEN = 12;

  /** A shorter text is written in one stage, and not compressed. */
  private static final long LEAST_STAGED_SYMBOLS = 1 << 24;

  /** A shorter text is sorted in seconds, and takes no checkpoints. */
  private static final long LEAST_SAVED_SYMBOLS = 1 << 26;

  /**
   * A shorter text takes no checkpoint before level 0 is induced or unfolded, and none at all if
   * its scratch fits in RAM: that would force to disk what could have lived and died in memory.
   */
  private static final long LEAST_BYTES_SAVED_THROUGHOUT = 1L << 29;

  /**
   * The output's shortest stage is this part of it. What is read and not freed adds to the peak.
   */
  private static final int OUTPUT_STAGES = 13;

  /** Each thread also has a stack and a direct buffer, outside the heap. */
  private static final long BUDGET_PER_THREAD = 20 << 20;

  /** A block's borders, tail and extents at one level. */
  private static final int TABLE_BYTES_PER_LEVEL = 8 * (HEAD_SYMBOLS + 1) + 96;

  /** A block's extents in each part of the merge. */
  private static final int TABLE_BYTES_PER_PART = 36;

  /** A block's file of offsets and checksum, and its readers and writers in a merge. */
  private static final int TABLE_BYTES = 256;

  /** Each thread of the merge has a frame for every block, so larger ones would cost threads. */
  private static final int MAX_RUN_FRAME_BYTES = 48 << 10;

  /** More decoded tuples for each run would leave the second cache. */
  private static final int GOOD_DECODED = 16;

  private static final int RUN_BYTES_PER_DECODED = 1 << 10;

  /** More parts than threads even out the merge. */
  private static final int PARTS_PER_THREAD = 4;

  private static final int MAX_PARTS = 256;
  private static final int PART_TUPLES = 256;

  /**
   * The parts of the budget for the threads of a pass, for reading ahead and for the parts' tables.
   */
  private static final int BUDGET_PER_PASS_THREADS = 16;

  private static final int BUDGET_PER_READ_AHEAD = 24;
  private static final int BUDGET_PER_PART_TABLES = 48;

  /**
   * A small chunk's entries stay in the second cache. But a chunk must outweigh the waking of all
   * threads, so it grows with their number.
   */
  private static final int SMALL_CHUNK_ITEMS = 1 << 15;

  private static final int LARGE_CHUNK_ITEMS = 1 << 17;

  private static final int LEAST_CHUNK_ITEMS = 1 << 13;
  private static final int ITEMS_PER_COUNTER = 4;

  /** With a larger lexicon, ranking its endings costs more than the two passes. */
  private static final int SYMBOLS_PER_LEXICON_ENTRY = 10;

  /** On a short text the one pass must also repay the compiling of its code. */
  private static final int SHORT_SYMBOLS_PER_LEXICON_ENTRY = 25;

  private static final int WARMING_SYMBOLS = 64 << 20;

  /** The buckets' buffers and the FIFOs need memory more than larger frames would. */
  private static final int GOOD_ORDER_FRAME_BYTES = 48 << 10;

  private static final int LONG_STRETCH = 24;

  /** A larger piece falls out of the cache; a smaller one has too little for each bucket. */
  private static final int GOOD_PIECE_ENTRIES = 1 << 16;

  /** More endings with a buffer would each have too few entries in a piece. */
  private static final int MOST_DIRECT = 2048;

  private static final int GOOD_RANGE_ENTRIES = 1 << 18;

  private final long length;
  private final int symbolBytes;
  private final boolean tokens;
  private final long budget;
  private final long ramBytes;
  private final int threads;
  private final int frameBytes;
  private final int minFrameBytes;
  private final int batch;
  private final long bufferBytes;

  private Planner(long length, int symbolBytes, long budget, int maxThreads, long ramBytes) {
    this.ramBytes = ramBytes;
    this.length = length;
    this.symbolBytes = symbolBytes;
    this.tokens = symbolBytes > 1;
    this.budget = budget;
    this.threads = (int) clamp(budget / BUDGET_PER_THREAD, 1, maxThreads);
    this.frameBytes = (int) clamp(Math.min(budget / 768, 4 * length), 1024, MAX_FRAME_BYTES);
    this.minFrameBytes = Math.min(MIN_FRAME_BYTES, frameBytes / 8);
    this.batch = Math.min(2048, frameBytes / 8);
    this.bufferBytes = MemoryPlan.bufferBytes(frameBytes, batch);
  }

  /** Returns the plan, or null if the budget is too small for the text. */
  public static @Nullable MemoryPlan plan(long length, int symbolBytes, long budget, int threads) {
    if (budget < MIN_BUDGET) {
      return null;
    }
    long working = Math.min(ample(length, symbolBytes, threads), budget / 2);
    long scratch = length * (symbolBytes == 1 ? USUAL_SCRATCH_PER_BYTE : USUAL_SCRATCH_PER_TOKEN);
    MemoryPlan inRam =
        length * symbolBytes < LEAST_BYTES_SAVED_THROUGHOUT
                && budget - working >= scratch
                && working >= MIN_BUDGET
            ? new Planner(length, symbolBytes, working, threads, budget - working).choose()
            : null;
    MemoryPlan onDisk = new Planner(length, symbolBytes, budget, threads, 0).choose();
    // Scratch in RAM is not worth a thread.
    return inRam != null && (onDisk == null || inRam.threads() == onDisk.threads())
        ? inRam
        : onDisk;
  }

  private static long ample(long length, int symbolBytes, int threads) {
    return length / 2 + threads * AMPLE_BYTES_PER_THREAD * symbolBytes;
  }

  /** Returns a plan that leaves two thirds of the budget or more to scratch in RAM, or null. */
  public static @Nullable MemoryPlan inRam(long length, int symbolBytes, long budget, int threads) {
    long working = Math.min(ample(length, symbolBytes, threads), budget / 3);
    return working < MIN_BUDGET
        ? null
        : new Planner(length, symbolBytes, working, threads, budget - working).choose();
  }

  /** Returns a budget that sorts the text, within 2% of the least, or -1 if none does. */
  public static long leastBudget(long length, int symbolBytes, int threads) {
    for (long budget = MIN_BUDGET; budget < 1L << 44; budget += budget / 50) {
      if (plan(length, symbolBytes, budget, threads) != null) {
        return budget;
      }
    }
    return -1;
  }

  /** Takes the smallest block that is good in every way, or else the best that there is. */
  private @Nullable MemoryPlan choose() {
    int cached = tokens ? GOOD_BLOCK / 2 : GOOD_BLOCK;
    long good =
        length > (long) MANY_BLOCKS * cached
            ? 2L * cached
            : clamp(length / (4L * threads), SMALL_BLOCK, cached);
    MemoryPlan best = null;
    for (int block = MIN_BLOCK; block <= MAX_BLOCK; block *= 2) {
      MemoryPlan plan = withBlock(block);
      if (plan == null) {
        continue;
      }
      boolean allWork = plan.pool().blockThreads() >= Math.min(2, threads);
      if (best != null && !allWork) {
        break;
      }
      best = plan;
      int frame = plan.cursorFrameBytes();
      if (2L * block > good && frame >= Math.min(frameBytes, GOOD_FRAME_BYTES)) {
        break;
      }
    }
    return best;
  }

  private @Nullable MemoryPlan withBlock(int block) {
    long blocks = Math.max(1, Bits.ceilDiv(length, block));
    long tableParts = Math.max(4, budget / BUDGET_PER_PART_TABLES / blocks / TABLE_BYTES_PER_PART);
    int mostParts = (int) Math.min(MAX_PARTS, Math.min(tableParts, 4 + length / SMALL_BLOCK));
    int parts =
        threads == 1 ? 1 : Math.min(mostParts, threads == 2 ? 4 : PARTS_PER_THREAD * threads);
    int ramSymbols = (int) Math.min(MAX_RAM_SYMBOLS, budget / 4 / RAM_BYTES_PER_SYMBOL);
    int levels = 1 + Bits.toCount(Bits.ceilDiv(length, ramSymbols));
    long readAhead = budget / BUDGET_PER_READ_AHEAD;
    long tables =
        TABLE_BYTES
            + (long) levels * TABLE_BYTES_PER_LEVEL
            + (long) mostParts * TABLE_BYTES_PER_PART;
    long free = budget - MappedInput.bytesWithin(budget) - readAhead - blocks * tables;
    if (blocks > MemoryPlan.MAX_BLOCKS || free < budget * 3 / 5) {
      return null;
    }
    long passes = free - Math.max(bufferBytes, budget / BUDGET_PER_PASS_THREADS);
    MemoryPlan.Queue queue = queue(passes * 3 / 10, passes / 4);
    long ranges = Math.max(256, queue.maxRanges(tokens ? length : length / 2));
    int cursorFrame = cursorFrame(passes - passes * 3 / 10 - passes / 4, blocks);
    MemoryPlan.Merge merge = merge(free, blocks, parts);
    int tail = queue.frameBytes(queue.tailBytes(), ranges);
    if (worstWorkerBytes(block, ranges) > free * 9 / 10
        || Math.min(cursorFrame, Math.min(2 * tail, merge.runFrameBytes())) < minFrameBytes) {
      return null;
    }
    int blockThreads = (int) clamp(free / usualWorkerBytes(block), 1, threads);
    long roundItems = threads * Math.max(goodChunkItems(), 8 * ITEMS_PER_COUNTER * blocks);
    return new MemoryPlan(
        block,
        ramSymbols,
        frameBytes,
        batch,
        HEAD_SYMBOLS,
        cursorFrame,
        new MemoryPlan.Pool(threads, free, blockThreads, readAhead),
        merge,
        queue,
        new MemoryPlan.Rounds(
            (int) Math.min(queue.maxWeight(), roundItems), LEAST_CHUNK_ITEMS, ITEMS_PER_COUNTER),
        tokens ? MemoryPlan.Unfolding.NONE : unfolding(passes, block, blocks, roundItems),
        saving());
  }

  /**
   * Gives the orders' frames a sixth to a quarter of the bytes, and rounds and pieces a twelfth
   * each.
   */
  private MemoryPlan.Unfolding unfolding(long bytes, int block, long blocks, long roundItems) {
    int orderFrame =
        (int)
            clamp(
                GOOD_ORDER_FRAME_BYTES,
                cursorFrame(bytes / 6, blocks),
                cursorFrame(bytes / 4, blocks));
    long mostItems = Math.min(roundItems, MemoryPlan.Queue.MAX_WEIGHT);
    long items = clamp(bytes / 12 / MemoryPlan.Unfolding.BYTES_PER_ITEM, 1, mostItems);
    long pieceBytes = (long) threads * MemoryPlan.Unfolding.BYTES_PER_PIECE_ENTRY;
    long piece = clamp(bytes / 12 / pieceBytes, 1, GOOD_PIECE_ENTRIES);
    long readAhead = Math.min(bytes / BUDGET_PER_READ_AHEAD, blocks * orderFrame / 2);
    long taken =
        readAhead
            + (blocks + 1) * (orderFrame + TupleCursors.BYTES_PER_STREAM)
            + items * MemoryPlan.Unfolding.BYTES_PER_ITEM
            + piece * pieceBytes;
    return orderFrame < minFrameBytes
        ? MemoryPlan.Unfolding.NONE
        : new MemoryPlan.Unfolding(
            Math.max(
                length / SHORT_SYMBOLS_PER_LEXICON_ENTRY,
                (length - WARMING_SYMBOLS) / SYMBOLS_PER_LEXICON_ENTRY),
            length / 2,
            LONG_STRETCH,
            block / 4,
            orderFrame,
            (int) items,
            (int) piece,
            bytes - taken,
            Integer.highestOneBit(frameBytes / 4),
            MOST_DIRECT,
            GOOD_RANGE_ENTRIES,
            readAhead);
  }

  private long goodChunkItems() {
    return clamp(threads * (SMALL_CHUNK_ITEMS / 2L), SMALL_CHUNK_ITEMS, LARGE_CHUNK_ITEMS);
  }

  private MemoryPlan.Saving saving() {
    boolean large = length >= LEAST_STAGED_SYMBOLS;
    int levels = length * symbolBytes >= LEAST_BYTES_SAVED_THROUGHOUT ? Integer.MAX_VALUE : 1;
    return new MemoryPlan.Saving(
        length >= LEAST_SAVED_SYMBOLS && ramBytes == 0 ? levels : 0,
        length / 4,
        large ? length / OUTPUT_STAGES : length + 1,
        large,
        ramBytes);
  }

  /** What one worker needs on any text: the names of a block of bytes are half as many at most. */
  private long worstWorkerBytes(int block, long ranges) {
    PaneShape names = PaneShape.worstOfNames(tokens ? block : block / 2 + 1);
    return Math.max(names.inductionBytes(ranges), names.namingBytes()) + bufferBytes;
  }

  /** What it needs on most: about a third of the positions are LMS, and tails are short. */
  private long usualWorkerBytes(int block) {
    long own = tokens ? block : block * 3L / 8;
    return PaneShape.ofNames(own, 0, own).inductionBytes(0) + bufferBytes;
  }

  private MemoryPlan.Queue queue(long roundBytes, long tailBytes) {
    int maxWeight =
        (int) clamp(roundBytes / MemoryPlan.Rounds.BYTES_PER_ITEM, 1, MemoryPlan.Queue.MAX_WEIGHT);
    return new MemoryPlan.Queue(
        tailBytes,
        (int) Math.min(maxWeight, threads * goodChunkItems()),
        maxWeight,
        1 << MemoryPlan.Queue.MAX_INDEX_BITS,
        frameBytes / 2);
  }

  private int cursorFrame(long bytes, long blocks) {
    long each = Math.min(bytes, MAX_ARRAY_BYTES) / (blocks + 1) - TupleCursors.BYTES_PER_STREAM;
    return (int) Math.min(frameBytes, each);
  }

  /** Takes the frames that two threads could have, or else one. */
  private MemoryPlan.Merge merge(long free, long blocks, int parts) {
    long each = Math.min(free / Math.min(2, threads) - bufferBytes, MAX_ARRAY_BYTES) / (blocks + 6);
    if (each < 4L * minFrameBytes) {
      each = Math.min(free - bufferBytes, MAX_ARRAY_BYTES) / (blocks + 6);
    }
    each -= MemoryPlan.Merge.BYTES_PER_RUN;
    int decoded = (int) clamp(each / RUN_BYTES_PER_DECODED, 1, GOOD_DECODED);
    each -= MemoryPlan.Merge.BYTES_PER_DECODED * (decoded - 1L);
    int runFrame = (int) Math.min(Math.min(frameBytes, MAX_RUN_FRAME_BYTES), each * 3 / 4);
    int inline = (int) clamp(runFrame / 4, 16, 4096);
    return new MemoryPlan.Merge(parts, PART_TUPLES, inline, runFrame, runFrame / 3, decoded);
  }

  private static long clamp(long value, long least, long most) {
    return Math.max(least, Math.min(most, value));
  }
}

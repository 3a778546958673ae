package org.extsa.internal.sais.plan;

import org.extsa.internal.io.Bits;
import org.extsa.internal.io.scratch.ReadAhead;
import org.extsa.internal.io.stream.RecordCursors;
import org.jspecify.annotations.Nullable;

/**
 * Derives the {@link MemoryPlan} for a text and a budget.
 *
 * <p>Workers need memory in proportion to a block's size, and the merge, the passes and the output
 * need a frame for each block. So the longest text grows with the square of the budget.
 */
public final class Planner {
  /** The smallest budget that sorts anything. */
  public static final long MIN_BUDGET = 1 << 20;

  static final int MAX_ARRAY_BYTES = Integer.MAX_VALUE - (1 << 20);

  private static final int MIN_BLOCK = 1 << 10;

  /** A window, two blocks of four bytes a symbol, must fit one array. */
  private static final int MAX_BLOCK = 1 << 27;

  /** A larger block falls out of the cache; a smaller one leaves more to the merge. */
  private static final int GOOD_BLOCK = 1 << 20;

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

  /** A longer text takes minutes, and checkpoints are then worth more than scratch in RAM. */
  private static final long MAX_SYMBOLS_IN_RAM = 1 << 30;

  /** A shorter text is written in one stage, and not compressed. */
  private static final long LEAST_STAGED_SYMBOLS = 1 << 24;

  /** A shorter text is sorted in seconds, and takes no checkpoints. */
  private static final long LEAST_SAVED_SYMBOLS = 1 << 26;

  /**
   * A shorter text reaches the induction of level 0 in a minute or two, and takes no checkpoint
   * before: that would force to disk what could have lived and died in the page cache.
   */
  private static final long LEAST_SYMBOLS_SAVED_THROUGHOUT = 1L << 31;

  /**
   * The output's shortest stage is this part of it. What is read and not freed adds to the peak.
   */
  private static final int OUTPUT_STAGES = 10;

  /** Each thread also has a stack and a direct buffer, outside the heap. */
  private static final long BUDGET_PER_THREAD = 20 << 20;

  /** A block's borders, tail and extents at one level. */
  private static final int TABLE_BYTES_PER_LEVEL = 8 * (HEAD_SYMBOLS + 1) + 96;

  /** A block's extents in each part of the merge. */
  private static final int TABLE_BYTES_PER_PART = 36;

  /** A block's file of offsets and checksum, and its readers and writers in a merge. */
  private static final int TABLE_BYTES = 256;

  private static final int MERGE_BYTES_PER_RUN = 320;

  private final long length;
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
    long ample = length / 2 + threads * AMPLE_BYTES_PER_THREAD * symbolBytes;
    long working = Math.min(ample, budget / 2);
    long scratch = length * (symbolBytes == 1 ? USUAL_SCRATCH_PER_BYTE : USUAL_SCRATCH_PER_TOKEN);
    MemoryPlan inRam =
        length <= MAX_SYMBOLS_IN_RAM && budget - working >= scratch && working >= MIN_BUDGET
            ? new Planner(length, symbolBytes, working, threads, budget - working).choose()
            : null;
    MemoryPlan onDisk = new Planner(length, symbolBytes, budget, threads, 0).choose();
    // Scratch in RAM is not worth a thread.
    return inRam != null && (onDisk == null || inRam.threads() == onDisk.threads())
        ? inRam
        : onDisk;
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
    long good = clamp(length / (4L * threads), SMALL_BLOCK, tokens ? GOOD_BLOCK / 2 : GOOD_BLOCK);
    MemoryPlan best = null;
    for (int block = MIN_BLOCK; block <= MAX_BLOCK; block *= 2) {
      MemoryPlan plan = withBlock(block);
      if (plan == null) {
        continue;
      }
      boolean allWork = plan.pool().besidePassesBytes() >= threads * usualWorkerBytes(block);
      if (best != null && !allWork) {
        break;
      }
      best = plan;
      int frame = plan.cursors().topKeyFrameBytes();
      if (2L * block > good && frame >= Math.min(frameBytes, GOOD_FRAME_BYTES)) {
        break;
      }
    }
    return best;
  }

  private @Nullable MemoryPlan withBlock(int block) {
    long blocks = Math.max(1, Bits.ceilDiv(length, block));
    int parts = threads == 1 ? 1 : 2 * Math.min(threads, 8);
    int ramSymbols = (int) Math.min(MAX_RAM_SYMBOLS, budget / 4 / RAM_BYTES_PER_SYMBOL);
    int levels = 1 + Bits.toCount(Bits.ceilDiv(length, ramSymbols));
    long free =
        budget
            - (frameBytes < ReadAhead.LEAST_READ_BYTES / 2 ? 0 : ReadAhead.BYTES)
            - blocks
                * (TABLE_BYTES + levels * TABLE_BYTES_PER_LEVEL + parts * TABLE_BYTES_PER_PART);
    long worst = worstWorkerBytes(block);
    if (blocks > MemoryPlan.MAX_BLOCKS || worst > free * 3 / 5 || free < budget * 2 / 3) {
      return null;
    }
    long workers = Math.max(worst, Math.min(threads * usualWorkerBytes(block), free / 2));
    long passes = free - workers - bufferBytes;
    long relayBytes =
        threads == 1 ? 0 : 16L * MemoryPlan.RELAY_BATCHES * MemoryPlan.RELAY_BATCH_FACTOR * batch;
    long queueBytes = passes * 11 / 20;
    MemoryPlan.Queue queue = queue(queueBytes - slotMapBytes(queue(queueBytes), parts));
    MemoryPlan.Cursors cursors =
        new MemoryPlan.Cursors(
            cursorFrame(free - bufferBytes - relayBytes - queueBytes, blocks),
            cursorFrame(passes - queueBytes, blocks),
            cursorFrame(free - 2 * bufferBytes, blocks));
    MemoryPlan.Merge merge = merge(free, blocks, parts);
    int page = leastPageBytes(queue, parts);
    if (Math.min(cursors.deepKeyFrameBytes(), Math.min(page, merge.runFrameBytes()))
        < minFrameBytes) {
      return null;
    }
    MemoryPlan.Pool pool = new MemoryPlan.Pool(threads, free, workers);
    return new MemoryPlan(
        block, ramSymbols, frameBytes, batch, HEAD_SYMBOLS, pool, merge, cursors, queue, saving());
  }

  private MemoryPlan.Saving saving() {
    boolean large = length >= LEAST_STAGED_SYMBOLS;
    int levels = length >= LEAST_SYMBOLS_SAVED_THROUGHOUT ? Integer.MAX_VALUE : 1;
    return new MemoryPlan.Saving(
        length >= LEAST_SAVED_SYMBOLS && ramBytes == 0 ? levels : 0,
        length / 4,
        large ? length / OUTPUT_STAGES : length + 1,
        large,
        ramBytes);
  }

  /** What one worker needs on any text: the names of a block of bytes are half as many at most. */
  private long worstWorkerBytes(int block) {
    WindowShape names = WindowShape.worstOfNames(tokens ? block : block / 2 + 1);
    return Math.max(names.inductionBytes(), names.namingBytes()) + bufferBytes;
  }

  /** What it needs on most: about a third of the positions are LMS, and tails are short. */
  private long usualWorkerBytes(int block) {
    long own = tokens ? block : block * 3L / 8;
    return WindowShape.ofNames(own, 0, own).inductionBytes() + bufferBytes;
  }

  private MemoryPlan.Queue queue(long bytes) {
    int maxWeight =
        (int) clamp(bytes / 2 / MemoryPlan.Queue.BYTES_PER_ITEM, 1, MemoryPlan.Queue.MAX_WEIGHT);
    return new MemoryPlan.Queue(
        bytes, 1 << 14, maxWeight, MemoryPlan.Queue.MAX_RANGE_SYMBOLS, frameBytes);
  }

  private int leastPageBytes(MemoryPlan.Queue queue, int parts) {
    long ranges = Math.max(256, queue.maxRanges(tokens ? length : length / 2, parts));
    return queue.pageBytes(ranges, queue.maxWeight());
  }

  /**
   * The queue keeps a bit for each page on disk, in a set that is copied as it doubles. It holds at
   * most one item for each LMS suffix of a level of names.
   */
  private long slotMapBytes(MemoryPlan.Queue queue, int parts) {
    long itemBytes = Long.BYTES * (tokens ? length / 2 : length / 4);
    return 3 * itemBytes / Math.max(minFrameBytes, leastPageBytes(queue, parts)) / Byte.SIZE;
  }

  private int cursorFrame(long bytes, long blocks) {
    long each = Math.min(bytes, MAX_ARRAY_BYTES) / (blocks + 1) - RecordCursors.BYTES_PER_STREAM;
    return (int) Math.min(frameBytes, each);
  }

  /** Uses as many threads as leave frames of some size. A run's frame gets three quarters. */
  private MemoryPlan.Merge merge(long free, long blocks, int parts) {
    int mergers = Math.min(threads, parts);
    long each;
    do {
      each = Math.min(free / mergers - bufferBytes, MAX_ARRAY_BYTES) / (blocks + 6);
    } while (each < 4L * minFrameBytes && --mergers > 0);
    each -= MERGE_BYTES_PER_RUN;
    int runFrame = (int) Math.min(frameBytes, each * 3 / 4);
    int nameFrame = (int) Math.min(frameBytes, each / 4);
    int inline = (int) clamp(runFrame / 4, 16, 4096);
    return new MemoryPlan.Merge(Math.max(1, mergers), parts, inline, runFrame, nameFrame);
  }

  private static long clamp(long value, long least, long most) {
    return Math.max(least, Math.min(most, value));
  }
}

package org.extsa.internal.sais.plan;

import java.util.Arrays;
import org.extsa.internal.primitive.RadixSorter;

/**
 * Every size of one build. {@link Planner} derives it from a budget; tests draw it at random, down
 * to the least that each field allows.
 *
 * @param blockSymbols the size of a block at level 0, at least 1
 * @param ramSymbols a level this short is sorted in RAM, at least 1
 * @param frameBytes the frame of a stream that is read on its own, at least 18
 * @param batch the records that a loop handles at a time, at least 1
 * @param headSymbols the first names of each block that stay in RAM, at least 0
 */
public record MemoryPlan(
    int blockSymbols,
    int ramSymbols,
    int frameBytes,
    int batch,
    int headSymbols,
    Pool pool,
    Merge merge,
    Cursors cursors,
    Queue queue,
    Saving saving) {

  /** A block's number fits a {@code char}. */
  public static final int MAX_BLOCKS = 1 << 16;

  /** With a helper, the passes of level 0 have so many batches in flight. */
  public static final int RELAY_BATCHES = 8;

  /** Those batches are this much longer than others, to pay for handing them over. */
  public static final int RELAY_BATCH_FACTOR = 4;

  /**
   * The threads, and the memory of those that work on blocks.
   *
   * @param aloneBytes while nothing else runs
   * @param besidePassesBytes while the passes of the level below run
   */
  public record Pool(int threads, long aloneBytes, long besidePassesBytes) {}

  /**
   * The merge of names. Each of its threads has a run frame and a name frame for every block.
   *
   * @param inlineBytes the bytes of a substring that its run holds, at least 16
   * @param runFrameBytes at least twice {@code inlineBytes}, plus 32
   * @param nameFrameBytes at least 18
   */
  public record Merge(
      int threads, int parts, int inlineBytes, int runFrameBytes, int nameFrameBytes) {}

  /** The frames of the streams that are read for all blocks at once, each at least 8 bytes. */
  public record Cursors(int topKeyFrameBytes, int deepKeyFrameBytes, int offsetFrameBytes) {
    public int keyFrameBytes(int level) {
      return level == 0 ? topKeyFrameBytes : deepKeyFrameBytes;
    }
  }

  /**
   * The priority queue. Up to half of its bytes sort one range, and the rest are pages.
   *
   * @param minWeight with {@code maxWeight}, bounds the occurrences in a range of several symbols
   * @param rangeSymbols the most symbols in a range
   * @param maxPageBytes at least 16
   */
  public record Queue(
      long bytes, int minWeight, int maxWeight, int rangeSymbols, int maxPageBytes) {
    /** With {@link #MAX_RANGE_SYMBOLS} and a block, an item's age fits one word. */
    public static final int MAX_WEIGHT = 1 << 25;

    public static final int MAX_RANGE_SYMBOLS = 1 << 22;

    static final int BYTES_PER_ITEM = 16;

    /** A range's counters and padding, and its entries in the alphabets of all levels. */
    static final int BYTES_PER_RANGE = 256;

    /** More ranges than this cost more in pushing than they save in sorting. */
    private static final int GOOD_RANGES = 512;

    private static final int GOOD_PAGE_BYTES = 48 << 10;

    /** Returns the weight at which the ranges of a level of this length are cut. */
    public int rangeWeight(long length) {
      long ranges = Math.max(1, Math.min(GOOD_RANGES, bytes / 2 / GOOD_PAGE_BYTES));
      return (int) Math.min(maxWeight, Math.max(minWeight, length / ranges));
    }

    /** Returns the most ranges of a level: two neighbours always exceed a limit together. */
    long maxRanges(long length, int parts) {
      return 2 * length / rangeWeight(length) + length / rangeSymbols + parts;
    }

    public int pageBytes(long ranges, int maxMixedItems) {
      // Four more pages are on their way to or from the disk.
      long each = (bytes - (long) BYTES_PER_ITEM * maxMixedItems) / (ranges + 4) - BYTES_PER_RANGE;
      return (int) Math.min(maxPageBytes, Math.min(each, Planner.MAX_ARRAY_BYTES / ranges - 128));
    }
  }

  /**
   * Where scratch lies, and when checkpoints are taken.
   *
   * @param levels the steps of so many levels take them, from level 0 on; 0 for none at all
   * @param leastBytes one is taken after a step if it would save or free more than this
   * @param stageRanks and after each stage of the output, which has so many entries or more
   * @param concurrent whether the work goes on meanwhile
   * @param ramBytes the scratch that is kept in RAM; that rules out checkpoints
   */
  public record Saving(
      int levels, long leastBytes, long stageRanks, boolean concurrent, long ramBytes) {
    public boolean enabled() {
      return levels > 0;
    }

    /** Says whether LZ4 is tried: a small build would only wait for it to load. */
    public boolean compresses() {
      return concurrent && ramBytes == 0;
    }

    /**
     * Returns where the output's stage ends that starts at a rank. Early stages are longer, since
     * the peak disk comes at the end.
     */
    public long stageEnd(long start, long length) {
      long end = start + Math.max(stageRanks, (length - start) / 5);
      return end + stageRanks / 2 >= length ? length : end;
    }
  }

  public MemoryPlan withoutCheckpoints() {
    Saving none = new Saving(0, 0, saving.stageRanks(), saving.concurrent(), saving.ramBytes());
    return new MemoryPlan(
        blockSymbols,
        ramSymbols,
        frameBytes,
        batch,
        headSymbols,
        pool,
        merge,
        cursors,
        queue,
        none);
  }

  /** Returns the sizes that decide the content of scratch. */
  public String describe() {
    return Arrays.toString(
        new int[] {
          blockSymbols,
          ramSymbols,
          frameBytes,
          headSymbols,
          merge.parts(),
          cursors.topKeyFrameBytes(),
          cursors.deepKeyFrameBytes(),
          cursors.offsetFrameBytes(),
          queue.maxWeight(),
          saving.enabled() ? 1 : 0
        });
  }

  public int threads() {
    return pool.threads();
  }

  /** Returns the size up to which a writer gathers its frames. */
  public int requestBytes() {
    return 2 * frameBytes;
  }

  /** Returns how many workers of this size run while nothing else does. */
  public int workersAlone(long workerBytes) {
    return workers(pool.aloneBytes(), workerBytes);
  }

  private int workers(long available, long workerBytes) {
    long fitting = available / (workerBytes + bufferBytes(frameBytes, batch));
    return (int) Math.max(1, Math.min(threads(), fitting));
  }

  /** Returns the readers, writers and batches of one thread, in whichever step needs most. */
  static long bufferBytes(int frameBytes, int batch) {
    return 14L * frameBytes + 40L * batch + RadixSorter.BYTES;
  }
}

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
 * @param batch the tuples that a loop handles at a time, at least 1
 * @param headSymbols the first names of each block that stay in RAM, at least 0
 * @param cursorFrameBytes the frame of the streams that a pass reads for all blocks at once, at
 *     least 8
 */
public record MemoryPlan(
    int blockSymbols,
    int ramSymbols,
    int frameBytes,
    int batch,
    int headSymbols,
    int cursorFrameBytes,
    Pool pool,
    Merge merge,
    Queue queue,
    Rounds rounds,
    Unfolding unfolding,
    Saving saving) {

  /** A block's number fits a {@code char}. */
  public static final int MAX_BLOCKS = 1 << 16;

  /**
   * The threads.
   *
   * @param workerBytes the memory of those that work on blocks, together
   * @param blockThreads how many of those have room on a usual text
   * @param readAheadBytes the memory of those that read ahead
   */
  public record Pool(int threads, long workerBytes, int blockThreads, long readAheadBytes) {}

  /**
   * The merge of names. Each of its threads has a run frame and a name frame for every block.
   *
   * @param partTuples the fewest tuples of a run that are worth a part, and so a request
   * @param inlineBytes the bytes of a substring that its run holds, at least 16
   * @param runFrameBytes at least twice {@code inlineBytes}, plus 32
   * @param nameFrameBytes at least 18
   * @param decodedTuples those of a run that are decoded together, at least 1
   */
  public record Merge(
      int parts,
      int partTuples,
      int inlineBytes,
      int runFrameBytes,
      int nameFrameBytes,
      int decodedTuples) {
    /** A run's readers and writers. */
    static final int BYTES_PER_RUN = 336;

    public static final int BYTES_PER_DECODED = 32;

    /** Returns the memory of a thread that merges so many runs. */
    public long bytesFor(long runs) {
      return (runs + 6)
          * (runFrameBytes
              + nameFrameBytes
              + BYTES_PER_RUN
              + BYTES_PER_DECODED * (decodedTuples - 1));
    }
  }

  /**
   * The priority queue, and the ranges into which it cuts the symbols.
   *
   * @param tailBytes the memory for the last frame of every range's FIFO
   * @param goodWeight the occurrences in a range of several symbols that keep all threads busy
   * @param maxWeight the most that fit in RAM
   * @param rangeSymbols the most symbols in a range
   * @param maxFrameBytes at least 8
   */
  public record Queue(
      long tailBytes, int goodWeight, int maxWeight, int rangeSymbols, int maxFrameBytes) {
    /** A round's tuples must fit one array, and their count a part of a word. */
    static final int MAX_WEIGHT = 1 << 24;

    /** A symbol's index then takes two digits of a radix sort. */
    public static final int MAX_INDEX_BITS = 22;

    /** A range's counters, and its entries in the alphabets of all levels. */
    private static final int BYTES_PER_RANGE = 256;

    /** Frames that are this many times smaller than the largest cost more than an interleave. */
    private static final int MOST_SHRINKING = 8;

    /** More ranges than this cost more in pushing than they save in sorting. */
    private static final int MANY_RANGES = 256;

    /** With fewer, too many suffixes are induced from within their own range. */
    private static final int FEW_RANGES = 24;

    /** Returns the weight at which the ranges of a level of this length are cut. */
    public int rangeWeight(long length) {
      long weight = Math.max(length / MANY_RANGES, Math.min(goodWeight, length / FEW_RANGES));
      return (int) Math.max(1, Math.min(maxWeight, weight));
    }

    /**
     * Returns the most ranges that a level is planned for. Beyond the good number, a range is full
     * of symbols, or too heavy together with the next. Widening may leave ranges half full, so
     * there could be twice as many, which only makes their frames smaller.
     */
    public long maxRanges(long length) {
      long full = length / Math.min(rangeWeight(length), rangeSymbols) + 1;
      return Math.max(
          goodRanges(length) + full, 2 * length / rangeWeight(length) + length / rangeSymbols + 1);
    }

    /** Returns the number of ranges up to which they are made narrower than their weight asks. */
    public int goodRanges(long length) {
      // A power of 2 that leaves at least a quarter more than the weights alone take.
      long wanted = 5 * length / 2 / rangeWeight(length);
      long withGoodFrames = 2 * tailBytes / maxFrameBytes;
      long most = Math.min(wanted, Math.min(withGoodFrames, Integer.MAX_VALUE));
      return Integer.highestOneBit((int) Math.max(1, most));
    }

    /**
     * Returns the same with ranges of up to half the weight, if that brings them nearer a limit and
     * their frames stay large enough to feed the output.
     */
    Queue lighter(long length, long goodLimit) {
      long weight = Math.max(1, Math.min(maxWeight, Math.max(goodLimit, rangeWeight(length) / 2)));
      Queue lighter = new Queue(tailBytes, goodWeight, (int) weight, rangeSymbols, maxFrameBytes);
      return hasLargeFrames(tailBytes, lighter.maxRanges(length)) ? lighter : this;
    }

    boolean hasLargeFrames(long bytes, long ranges) {
      return frameBytes(bytes, ranges) >= maxFrameBytes / MOST_SHRINKING;
    }

    /** Returns the frame of FIFOs that have so many bytes. Six more are being read or written. */
    public int frameBytes(long bytes, long ranges) {
      long each = Math.min(bytes, Planner.MAX_ARRAY_BYTES) / (ranges + 6) - BYTES_PER_RANGE;
      return (int) Math.max(Long.BYTES, Math.min(maxFrameBytes, each));
    }
  }

  /**
   * The rounds of a pass, which are cut into a chunk for each thread.
   *
   * @param items the most in a round of a range of one symbol, at least 1
   * @param leastChunk the fewest items that are worth a thread, at least 1
   * @param itemsPerCounter a chunk also has so many for each counter that it clears and adds up
   */
  public record Rounds(int items, int leastChunk, int itemsPerCounter) {
    /** The item, its tuple packed and unpacked, its push, its turn, and counters. */
    public static final int BYTES_PER_ITEM = 8 + 7 + 8 + 8 + 4 + 3;

    public int leastChunkItems(int counters) {
      return Math.max(leastChunk, itemsPerCounter * counters);
    }
  }

  /**
   * The memory of a pass, beside its frame for each block.
   *
   * @param items see {@link Rounds#items}
   * @param tailBytes see {@link Queue#tailBytes}
   * @param lentBytes of so many, it may read ahead into what its rounds and tails leave unused
   * @param readAheadBytes and into so many in any case, beyond the pool's
   */
  public record PassRoom(int items, long tailBytes, long lentBytes, long readAheadBytes) {}

  /**
   * Level 0 in one pass. A text whose lexicon exceeds any of these takes the two passes.
   *
   * @param mostEntries of the lexicon; 0 rules the one pass out
   * @param mostRare the entries that may go through scratch
   * @param longStretch so many copies of a symbol are stored by their length, 2 to 64
   * @param blockSymbols the size of a block of the lexicon
   * @param orderFrameBytes the frame of the orders of level 1, at least 8
   * @param roundItems the LMS suffixes that are looked up together, at least 1
   * @param pieceEntries those that a thread unfolds at a time, at least 1
   * @param dealBytes the memory of one slice's table and of all buffers
   * @param bufferBytes what a bucket's buffer should have, a power of 2
   * @param mostDirect the endings of a slice that go straight to the array
   * @param rangeEntries the entries of a range of rare endings that sort fastest, at least 1
   * @param readAheadBytes what a pass down over level 1 has for that, beyond the pool's. Without
   *     one, the buffers take it
   */
  public record Unfolding(
      long mostEntries,
      long mostRare,
      int longStretch,
      int blockSymbols,
      int orderFrameBytes,
      int roundItems,
      int pieceEntries,
      long dealBytes,
      int bufferBytes,
      int mostDirect,
      int rangeEntries,
      long readAheadBytes) {
    public static final Unfolding NONE = new Unfolding(0, 0, 2, 0, 8, 1, 1, 0, 1, 0, 1, 0);

    /** An LMS suffix in the pass, and in the round that the pass has handed over. */
    private static final int BYTES_PER_HANDED = Rounds.BYTES_PER_ITEM + 16;

    /** The same, and its position and word. */
    static final int BYTES_PER_ITEM = BYTES_PER_HANDED + 22;

    /** An entry with its bucket, and twice as it is stored. */
    public static final int BYTES_PER_PIECE_ENTRY = 8 + 2 + 2 * 8;

    /** Returns the room of the pass over level 1, whose FIFOs have so many bytes, or none. */
    public PassRoom passRoom(long tailBytes) {
      return new PassRoom(roundItems, tailBytes, 0, tailBytes > 0 ? readAheadBytes : 0);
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

    /** Returns the same with shorter stages, for work that frees as much as it writes. */
    public Saving finer() {
      return new Saving(levels, leastBytes, 1 + stageRanks / 3, concurrent, ramBytes);
    }

    /**
     * Returns where the output's stage ends that starts at a rank. Early stages are longer, since
     * the peak disk comes at the end.
     */
    public long stageEnd(long start, long length) {
      long end = start + Math.max(stageRanks, (length - start) / 8);
      return end + stageRanks / 2 >= length ? length : end;
    }
  }

  public MemoryPlan withoutCheckpoints() {
    Saving none = new Saving(0, 0, saving.stageRanks(), saving.concurrent(), saving.ramBytes());
    return with(pool, unfolding, none);
  }

  /** Returns the same sizes, with two passes at level 0 for every text. */
  public MemoryPlan withoutUnfolding() {
    return with(pool, Unfolding.NONE, saving);
  }

  private MemoryPlan with(Pool newPool, Unfolding newUnfolding, Saving newSaving) {
    return new MemoryPlan(
        blockSymbols,
        ramSymbols,
        frameBytes,
        batch,
        headSymbols,
        cursorFrameBytes,
        newPool,
        merge,
        queue,
        rounds,
        newUnfolding,
        newSaving);
  }

  /** Returns the same sizes on no more than so many threads. */
  public MemoryPlan onAtMost(int most) {
    return with(
        new Pool(
            Math.min(most, pool.threads()),
            pool.workerBytes(),
            Math.min(most, pool.blockThreads()),
            pool.readAheadBytes()),
        unfolding,
        saving);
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
              cursorFrameBytes,
              queue.maxWeight(),
              queue.maxFrameBytes(),
              saving.enabled() ? 1 : 0
            })
        + unfolding;
  }

  public int threads() {
    return pool.threads();
  }

  /** Returns the room of a pass that has the memory to itself. */
  public PassRoom passRoom() {
    return new PassRoom(
        rounds.items(),
        queue.tailBytes(),
        (long) queue.maxWeight() * Rounds.BYTES_PER_ITEM + queue.tailBytes(),
        0);
  }

  /** Returns the queue of a level whose rounds may have to fit beside the unfolding. */
  public Queue feedingQueue(long length) {
    return queue.lighter(length, unfolding.dealBytes() / 4 / Unfolding.BYTES_PER_HANDED);
  }

  /**
   * Returns what a pass down takes of the deal's memory, beyond a pass that pushes nothing. It is
   * more than there is if the FIFOs' frames would be too small.
   */
  public long feedingBytes(int maxMixedItems, int ranges, long tailBytes) {
    long extraItems = Math.max(0, maxMixedItems - unfolding.roundItems());
    return queue.hasLargeFrames(tailBytes, ranges)
        ? extraItems * Unfolding.BYTES_PER_HANDED + tailBytes
        : Long.MAX_VALUE;
  }

  /** Returns what a pass may read ahead, if its rounds and tails are so large. */
  public long readAheadBytes(PassRoom room, int roundItems, long tailBytes) {
    long unused = room.lentBytes() - (long) roundItems * Rounds.BYTES_PER_ITEM - tailBytes;
    return pool.readAheadBytes() + room.readAheadBytes() + Math.max(0, unused * 3 / 4);
  }

  /** Returns the size up to which a writer gathers its frames. */
  public int requestBytes() {
    return 2 * frameBytes;
  }

  /** Returns how many workers of this size run at once. */
  public int workers(long workerBytes) {
    long fitting = pool.workerBytes() / (workerBytes + bufferBytes(frameBytes, batch));
    return (int) Math.max(1, Math.min(threads(), fitting));
  }

  /** Says whether one worker of this size has room. */
  public boolean hasRoomFor(long workerBytes) {
    return workerBytes + bufferBytes(frameBytes, batch) <= pool.workerBytes();
  }

  /** Returns how many threads merge the runs of so many blocks. */
  public int mergers(long blocks) {
    return Math.min(merge.parts(), workers(merge.bytesFor(blocks)));
  }

  /** Returns the readers, writers and batches of one thread, while it works on blocks. */
  static long bufferBytes(int frameBytes, int batch) {
    return 14L * frameBytes + 48L * batch + RadixSorter.BYTES;
  }
}

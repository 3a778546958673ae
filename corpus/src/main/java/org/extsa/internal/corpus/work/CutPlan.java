package org.extsa.internal.corpus.work;

import org.extsa.internal.io.bytes.ByteScanner;

/**
 * How an operation on documents divides its memory. Its steps come one after another:
 *
 * <ul>
 *   <li>Reading has a decoder or a format's parser, the lanes for pieces, and any test set. The
 *       lanes for files run in place of the first two.
 *   <li>Sifting has its blocks and its filters.
 *   <li>Sorting and marking take all, by plans of their own.
 *   <li>The search for short documents has a batch of them, and its blocks.
 *   <li>Writing has an encoder and the lanes for pieces, or else the lanes for files.
 * </ul>
 *
 * <p>Beside each but the sort stand up to {@link #BUFFERS} buffers.
 */
public record CutPlan(long memory, int threads) {
  static final int BUFFERS = 20;

  /** Each lane has a few files open, and one thread hands them their work. */
  private static final int MOST_LANES = 64;

  private static final long MEMORY_PER_PIECE_LANE = 512 << 10;

  /** A lane may have a zstd window of 8 MiB outside the heap, where a 16th of the memory is. */
  private static final long MEMORY_PER_FILE_LANE = 128 << 20;

  /** This allows no larger zstd window. A file that needs more is read by itself. */
  private static final long FILE_LANE_MEMORY = 30 << 20;

  /** A step's blocks, and a batch of short documents, take one of so many parts of the memory. */
  public static final int QUARTERS = 4;

  /** So many lanes, each of which may use so much. */
  public record Share(int lanes, long memory) {
    public int bufferBytes() {
      return ByteScanner.bufferBytes(memory);
    }

    /** Returns the size of a piece's buffer. A piece ends with the record that fills half of it. */
    public int pieceBytes() {
      return (int) Math.max(ByteScanner.HEAD_BYTES, Math.min(2 << 20, memory / 8));
    }
  }

  public int bufferBytes() {
    return ByteScanner.bufferBytes(memory);
  }

  /** Returns the lanes for the pieces of one file. */
  public Share ofPieces() {
    int lanes = lanesOf(MEMORY_PER_PIECE_LANE);
    return new Share(lanes, memory / QUARTERS / lanes);
  }

  /** Returns the lanes for whole files. They are no more than those for pieces. */
  public Share ofFiles() {
    return new Share(lanesOf(MEMORY_PER_FILE_LANE), FILE_LANE_MEMORY);
  }

  private int lanesOf(long memoryEach) {
    return (int) Math.max(1, Math.min(Math.min(MOST_LANES, threads), memory / memoryEach));
  }

  /** Returns the room for a test set's minimizers. Its short documents may take as much. */
  public long testSetBytes() {
    return memory / 12;
  }

  /** Returns the room for the blocks of all threads, as they sift or seek short documents. */
  public long blockBytes() {
    return memory / QUARTERS;
  }

  public long filterBytes() {
    return memory / 2;
  }

  public long shortBatchBytes() {
    return memory / QUARTERS;
  }
}

package org.extsa.internal.corpus.format;

import java.nio.file.Path;
import java.util.function.Function;
import org.extsa.Options;
import org.extsa.internal.io.bytes.ByteScanner;

/**
 * The threads that read or write documents side by side.
 *
 * @param memory what each may use
 */
public record Lanes(int count, long memory) {
  /** Each has a few files open, and one thread hands them their work. */
  private static final int MOST = 64;

  private static final long MEMORY_PER_PIECE_LANE = 256 << 10;

  /**
   * A lane may have a zstd window of 8 MiB outside the heap, where a 16th of the memory is set
   * aside.
   */
  private static final long MEMORY_PER_FILE_LANE = 128 << 20;

  /** This allows no larger window. A file that needs more is read by itself. */
  private static final long FILE_MEMORY = 30 << 20;

  /** Returns lanes for the pieces of one file. */
  public static Lanes ofPieces(Options options) {
    int count = count(options, MEMORY_PER_PIECE_LANE);
    return new Lanes(count, options.memory() / 4 / count);
  }

  /** Returns lanes for whole files. They are no more than those for pieces. */
  public static Lanes ofFiles(Options options) {
    return new Lanes(count(options, MEMORY_PER_FILE_LANE), FILE_MEMORY);
  }

  private static int count(Options options, long memoryEach) {
    return (int)
        Math.max(1, Math.min(Math.min(MOST, options.threads()), options.memory() / memoryEach));
  }

  public int bufferBytes() {
    return ByteScanner.bufferBytes(memory);
  }

  /**
   * Returns the size of a buffer for a piece. A piece ends with the record that fills half of it.
   */
  public int pieceBytes() {
    return (int) Math.max(ByteScanner.HEAD_BYTES, Math.min(2 << 20, memory / 8));
  }

  /** Returns the scratch of one lane. */
  public static Function<String, Path> scratchOf(
      Function<String, Path> scratch, String kind, int lane) {
    return name -> scratch.apply(kind + lane + "-" + name);
  }
}

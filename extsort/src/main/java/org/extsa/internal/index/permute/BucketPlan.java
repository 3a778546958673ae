package org.extsa.internal.index.permute;

import java.nio.file.Path;
import org.extsa.RefusedException;
import org.extsa.internal.format.Widths;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.mapped.MappedInput;
import org.jspecify.annotations.Nullable;

/**
 * The sizes of an external permutation. Positions are cut into buckets that fit in RAM, and ranks
 * into slices that threads take; each pair of them has a stream, and each stream a page.
 *
 * @param workers the threads that handle buckets
 */
public record BucketPlan(
    long length, int bucketBits, int slices, int workers, int pageBytes, int bufferBytes) {
  /** A bucket's worker holds a value and an offset for each position. */
  private static final int BYTES_PER_POSITION = 12;

  /** A stream's file, counters and reader, in each of the two sets that may be open together. */
  private static final int BYTES_PER_STREAM = 2 * 320;

  private static final int GOOD_BUCKET_BITS = 19;
  private static final int MAX_BUCKET_BITS = 27;
  private static final int GOOD_PAGE_BYTES = 32 << 10;

  /** A request takes about as long as the work on so many bytes of tuples. */
  private static final int REQUEST_COST_BYTES = 8 << 10;

  private static final int MAX_PAGE_BYTES = 128 << 10;
  private static final long BUDGET_PER_THREAD = 20 << 20;

  /** Returns the plan for a budget, or refuses, naming one that would do. */
  public static BucketPlan of(Path text, long length, long budget, int threads)
      throws RefusedException {
    BucketPlan plan = choose(length, budget, threads);
    if (plan != null) {
      return plan;
    }
    long needed = budget;
    while (choose(length, needed, threads) == null && needed < 1L << 50) {
      needed += needed / 32 + 1;
    }
    throw new RefusedException(
        RefusedException.Kind.MEMORY_TOO_SMALL,
        text,
        "a text of " + length + " symbols needs more memory",
        needed < 1L << 50 ? needed : -1);
  }

  private static @Nullable BucketPlan choose(long length, long budget, int maxThreads) {
    int threads = (int) Math.max(1, Math.min(maxThreads, Math.max(2, budget / BUDGET_PER_THREAD)));
    int buffer =
        (int) Math.max(64, Math.min(256 << 10, Math.min(budget / 64 / threads, 8 * length)));
    long free = budget - 2 * MappedInput.bytesWithin(budget) - 12L * buffer * threads;
    int fitting = 63 - Long.numberOfLeadingZeros(Math.max(1, free * 3 / 4 / BYTES_PER_POSITION));
    int largest = Math.min(Math.min(fitting, MAX_BUCKET_BITS), Bits.toCount(length));
    int good = Math.min(GOOD_BUCKET_BITS, fitting - Bits.toCount(threads));
    BucketPlan best = null;
    for (int bits = Math.max(0, Math.min(good, largest)); bits <= largest; bits++) {
      long buckets = Math.max(1, Bits.ceilDiv(length, 1L << bits));
      int workers =
          (int) Math.max(1, Math.min(threads, (free * 3 / 4 / BYTES_PER_POSITION) >> bits));
      long leastSharedPage = Math.min(REQUEST_COST_BYTES, buffer / 2);
      // Two sets of pages: one is read while the next is written.
      int slices =
          (int)
              Math.max(
                  1, Math.min(threads, free / 2 / buckets / (leastSharedPage + BYTES_PER_STREAM)));
      long streams = buckets * slices;
      long page = (Math.min(free, Integer.MAX_VALUE) / streams - BYTES_PER_STREAM) / 2;
      page = Math.min(page, Math.min(MAX_PAGE_BYTES, buffer));
      if (page >= Math.max(32, Math.min(1024, buffer / 8))
          && streams * BYTES_PER_STREAM <= free / 4) {
        BucketPlan plan = new BucketPlan(length, bits, slices, workers, (int) page, buffer);
        best = best == null || plan.cost() < best.cost() ? plan : best;
        if (page >= Math.min(buffer, GOOD_PAGE_BYTES) && slices == threads) {
          break;
        }
      }
    }
    return best;
  }

  /** Estimates the time: half of the work is on buckets, and half on slices and their pages. */
  private double cost() {
    return 1.0 / workers + (1 + (double) REQUEST_COST_BYTES / pageBytes) / slices;
  }

  /** Returns what a budget leaves beside the threads' buffers and the streams' tables. */
  public long freeBytes(long budget) {
    return budget
        - 2 * MappedInput.bytesWithin(budget)
        - 12L * bufferBytes * Math.max(slices, workers)
        - (long) BYTES_PER_STREAM * slices * buckets();
  }

  public int buckets() {
    return (int) Math.max(1, Bits.ceilDiv(length, 1L << bucketBits));
  }

  /** Returns a bucket's first position; that of bucket {@link #buckets} is the length. */
  public long bucketStart(int bucket) {
    return Math.min(length, (long) bucket << bucketBits);
  }

  public int bucketSize(int bucket) {
    return (int) (bucketStart(bucket + 1) - bucketStart(bucket));
  }

  /** Returns a slice's first rank; that of slice {@link #slices} is the length. */
  public long sliceStart(int slice) {
    return slice == slices ? length : length / slices * slice;
  }

  /** Returns the tuples that a loop handles at a time. */
  public int batch() {
    return Math.min(2048, bufferBytes / 8);
  }

  /** Returns the whole bytes of an offset in a bucket. */
  public int offsetBytes() {
    return Widths.least(1L << bucketBits);
  }

  /** Returns the whole bytes of a position, a rank or a length. */
  public int positionBytes() {
    return Widths.least(length + 1);
  }
}

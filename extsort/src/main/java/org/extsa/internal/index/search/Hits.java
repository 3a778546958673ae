package org.extsa.internal.index.search;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.concurrent.CancellationException;
import java.util.function.LongConsumer;
import org.extsa.Options;
import org.extsa.RefusedException;
import org.extsa.internal.index.permute.BucketPlan;
import org.extsa.internal.index.permute.Buckets;
import org.extsa.internal.io.storage.DiskStorage;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.publish.ScratchFolder;

/** Puts the positions of a pattern in ascending order, in a quarter of the options' memory. */
final class Hits {
  private static final int BATCH = 1 << 12;

  private final Options options;
  private final Source source;
  private final long count;
  private final long textLength;

  /** The hits, in any order. */
  @FunctionalInterface
  interface Source {
    void read(long first, long[] target, int offset, int count) throws IOException;
  }

  Hits(Options options, Source source, long count, long textLength) {
    this.options = options;
    this.source = source;
    this.count = count;
    this.textLength = textLength;
  }

  static void pollCancellation(Options options) {
    if (options.cancelWhen().getAsBoolean()) {
      throw new CancellationException("cancelled");
    }
  }

  /** Reports the least {@code limit}. Too many for RAM go through scratch beside {@code index}. */
  void ascending(long limit, Path index, LongConsumer consumer) throws IOException {
    // Sorting may take a second array.
    long capacity = Math.max(2, Math.min(options.memory() / 4 / 16, 1 << 30));
    if (limit == 0 || count == 0) {
      return;
    } else if (count <= capacity || limit <= capacity / 2) {
      selectInRam((int) Math.min(count, limit), (int) Math.min(count, capacity), consumer);
      return;
    }
    Operation operation = new Operation(options, new DiskStorage());
    BucketPlan plan;
    try {
      plan = BucketPlan.of(index, textLength, options.memory() / 4, 1);
    } catch (RefusedException e) {
      throw new RefusedException(e.kind(), index, "so many hits need more memory", 4 * e.needed());
    }
    try (ScratchFolder space = ScratchFolder.openBeside(operation, index)) {
      Buckets buckets =
          new Buckets(
              space.scratch(), "hits", 1, plan.buckets(), plan.pageBytes(), plan.offsetBytes());
      distribute(plan, buckets.writer(0));
      report(plan, buckets, limit, consumer);
    }
  }

  /** Fills a buffer, and whenever it is full keeps only the least {@code wanted}. */
  private void selectInRam(int wanted, int capacity, LongConsumer consumer) throws IOException {
    long[] buffer = new long[(int) Math.min(capacity, 2L * wanted + BATCH)];
    int filled = 0;
    for (long done = 0; done < count; ) {
      pollCancellation(options);
      if (filled == buffer.length) {
        Arrays.sort(buffer);
        filled = wanted;
      }
      int batch = (int) Math.min(count - done, Math.min(16 * BATCH, buffer.length - filled));
      source.read(done, buffer, filled, batch);
      filled += batch;
      done += batch;
    }
    Arrays.sort(buffer, 0, filled);
    for (int i = 0; i < wanted; i++) {
      consumer.accept(buffer[i]);
    }
  }

  private void distribute(BucketPlan plan, Buckets.Writer writer) throws IOException {
    long[] positions = new long[plan.bufferBytes() / 8];
    for (long done = 0; done < count; done += positions.length) {
      pollCancellation(options);
      int batch = (int) Math.min(positions.length, count - done);
      source.read(done, positions, 0, batch);
      writer.addPositions(positions, batch, plan.bucketBits(), 0);
    }
    writer.finish();
  }

  private void report(BucketPlan plan, Buckets buckets, long limit, LongConsumer consumer)
      throws IOException {
    Buckets.Reader reader = buckets.reader(plan.batch());
    BitSet hit = new BitSet(plan.bucketSize(0));
    long left = limit;
    for (int bucket = 0; bucket < plan.buckets() && left > 0; bucket++) {
      pollCancellation(options);
      buckets.gather(reader, bucket, hit);
      for (int at = hit.nextSetBit(0); at >= 0 && left > 0; at = hit.nextSetBit(at + 1), left--) {
        consumer.accept(plan.bucketStart(bucket) + at);
      }
    }
  }
}

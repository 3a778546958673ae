package org.extsa.internal.index.search;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.extsa.Options;
import org.extsa.RefusedException;
import org.extsa.internal.index.permute.AscendingPositions;
import org.extsa.internal.index.permute.BucketPlan;
import org.extsa.internal.index.permute.Buckets;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.operation.HeapPool;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.publish.ScratchFolder;

/** Puts the positions of a pattern in ascending order, in a quarter of the options' memory. */
public record HitSorter(
    Storage storage, Options options, Source source, long count, long textLength) {
  private static final int BATCH = 1 << 12;

  /** Sorting may take a second array. */
  private static final long BYTES_PER_HIT = 2 * Long.BYTES;

  /** The hits, in any order. */
  @FunctionalInterface
  public interface Source {
    void read(long first, long[] target, int offset, int count) throws IOException;
  }

  /** Takes a hit. */
  @FunctionalInterface
  public interface Sink {
    void accept(long hit) throws IOException;
  }

  public static void pollCancellation(Options options) {
    if (options.cancelWhen().getAsBoolean()) {
      throw new CancellationException("cancelled");
    }
  }

  /** Returns the options of a query's work in scratch, which by default lies beside no index. */
  public static Options withScratch(Options options) {
    return options.scratchFolders().isEmpty()
        ? options.toBuilder()
            .scratchFolders(List.of(Path.of(System.getProperty("java.io.tmpdir"))))
            .build()
        : options;
  }

  /** Reports the least {@code limit} hits in {@code index}. Too many for RAM go through scratch. */
  public void ascending(long limit, Path index, Sink consumer) throws IOException {
    if (limit == 0 || count == 0) {
      return;
    }
    long most = options.memory() / 4;
    long wanted =
        Math.min(most, BYTES_PER_HIT * Math.min(count, 2 * Math.min(count, limit) + BATCH));
    try (HeapPool.Share share = HeapPool.HITS.take(options, wanted)) {
      long memory = Math.max(share.bytes(), Math.min(wanted, BYTES_PER_HIT * BATCH));
      long capacity = Math.max(2, Math.min(memory / BYTES_PER_HIT, 1 << 30));
      if (count <= capacity || limit <= capacity / 2) {
        selectInRam((int) Math.min(count, limit), (int) Math.min(count, capacity), consumer);
      } else {
        sortInScratch(plan(index, memory, most), limit, index, consumer);
      }
    }
  }

  /** A small share of the heap slows a query, and is no reason to refuse it. */
  private BucketPlan plan(Path index, long memory, long most) throws RefusedException {
    try {
      return BucketPlan.of(index, textLength, memory, 1);
    } catch (RefusedException e) {
      if (e.needed() > 0 && e.needed() <= most) {
        return BucketPlan.of(index, textLength, e.needed(), 1);
      }
      throw new RefusedException(e.kind(), index, "so many hits need more memory", 4 * e.needed());
    }
  }

  private void sortInScratch(BucketPlan plan, long limit, Path index, Sink consumer)
      throws IOException {
    Operation operation = new Operation(withScratch(options), storage);
    try (ScratchFolder space = ScratchFolder.openBeside(operation, index)) {
      Buckets buckets =
          new Buckets(
              space.scratch(), "hits", 1, plan.buckets(), plan.pageBytes(), plan.offsetBytes(), 0);
      distribute(plan, buckets.writer(0));
      AscendingPositions positions = new AscendingPositions(plan, buckets);
      for (long done = 0, at; done < limit && (at = positions.next()) != Long.MAX_VALUE; done++) {
        if (done % BATCH == 0) {
          pollCancellation(options);
        }
        consumer.accept(at);
      }
    }
  }

  /** Fills a buffer, and whenever it is full keeps only the least {@code wanted}. */
  private void selectInRam(int wanted, int capacity, Sink consumer) throws IOException {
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
      writer.addPositions(positions, batch, plan.bucketBits());
    }
    writer.finish();
  }
}

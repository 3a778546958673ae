package org.extsa.internal.index.search;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import org.extsa.Options;
import org.extsa.RefusedException;
import org.extsa.internal.index.permute.AscendingPositions;
import org.extsa.internal.index.permute.BucketPlan;
import org.extsa.internal.index.permute.Buckets;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.publish.ScratchFolder;

/** Puts the positions of a pattern in ascending order, in a quarter of the options' memory. */
public record HitSorter(
    Storage storage, Options options, Source source, long count, long textLength) {
  private static final int BATCH = 1 << 12;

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

  /** Reports the least {@code limit}. Too many for RAM go through scratch beside {@code index}. */
  public void ascending(long limit, Path index, Sink consumer) throws IOException {
    // Sorting may take a second array.
    long capacity = Math.max(2, Math.min(options.memory() / 4 / 16, 1 << 30));
    if (limit == 0 || count == 0) {
      return;
    } else if (count <= capacity || limit <= capacity / 2) {
      selectInRam((int) Math.min(count, limit), (int) Math.min(count, capacity), consumer);
      return;
    }
    Operation operation = new Operation(options, storage);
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

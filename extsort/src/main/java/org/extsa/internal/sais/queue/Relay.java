package org.extsa.internal.sais.queue;

import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import org.extsa.internal.operation.Background;
import org.extsa.internal.operation.IoTask;
import org.extsa.internal.operation.Monitor;
import org.extsa.internal.sais.plan.MemoryPlan;

/**
 * A ring of batches whose successors a helper looks up, while the queue's own thread takes the next
 * items and pushes the last. Without a helper the ring has one batch.
 */
final class Relay implements Closeable {
  private final MonotoneQueue.Successors successors;
  private final Background helper;
  private final Batch[] ring;
  private int oldest;
  private int inFlight;

  /** Items, and the successor of each. */
  final class Batch implements IoTask {
    final long[] items;
    final long[] induced;
    int count;

    private Batch(int capacity) {
      items = new long[capacity];
      induced = new long[capacity];
    }

    @Override
    public void run() throws IOException {
      successors.next(items, count, induced);
    }
  }

  Relay(MonotoneQueue.Successors successors, Monitor monitor, int batch, boolean withHelper) {
    this.successors = successors;
    this.ring = new Batch[withHelper ? MemoryPlan.RELAY_BATCHES : 1];
    Arrays.setAll(ring, i -> new Batch(withHelper ? MemoryPlan.RELAY_BATCH_FACTOR * batch : batch));
    this.helper = new Background(monitor, withHelper);
  }

  boolean isIdle() {
    return inFlight == 0;
  }

  boolean isFull() {
    return inFlight == ring.length;
  }

  /** Returns the batch to fill next. */
  Batch free() {
    return ring[(oldest + inFlight) % ring.length];
  }

  /** Starts the look-ups for the {@link #free} batch. */
  void start(int count) throws IOException {
    Batch batch = free();
    batch.count = count;
    if (isIdle() && count < batch.items.length / 8) {
      // Quicker than waking the helper.
      batch.run();
    } else {
      helper.enqueue(batch);
    }
    inFlight++;
  }

  /** Returns the oldest batch once its look-ups are done. It is valid until the next is filled. */
  Batch finish() throws IOException {
    helper.awaitAllBut(--inFlight);
    Batch batch = ring[oldest];
    oldest = (oldest + 1) % ring.length;
    return batch;
  }

  @Override
  public void close() throws IOException {
    helper.close();
  }
}

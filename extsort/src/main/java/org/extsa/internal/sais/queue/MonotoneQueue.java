package org.extsa.internal.sais.queue;

import java.io.Closeable;
import java.io.IOException;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.scratch.ScratchFile;
import org.extsa.internal.operation.Monitor;
import org.extsa.internal.primitive.RadixSorter;

/**
 * An external priority queue for induced sorting: keys never fall and equal keys leave in the order
 * that they came, so it needs no ranks and almost no comparisons.
 *
 * <p>{@link #drain} visits, for each key upward, the queued items and then the seeds. Each visit
 * asks for the item's successor and queues it if its key is not behind. A range of one key is a
 * plain FIFO. Any other is loaded and radix sorted, and a heap takes what falls into it meanwhile.
 *
 * <p>RAM: that of {@link RangeFifos}, and 16 bytes an item of the heaviest range of several keys.
 */
public final class MonotoneQueue implements Closeable {
  /** A FIFO this short is followed item by item: in a run of one symbol, each feeds the next. */
  private static final int SHORT_FIFO = 16;

  /** Items that are sorted already. */
  public interface Seeds {
    /** Takes up to {@code max} items of a range, without the range; 0 means that it has no more. */
    int take(int range, long[] target, int offset, int max) throws IOException;
  }

  /** The rule of induction. It heeds only an item's block. */
  public interface Successors {
    /** Returns the item that a visit leads to, or {@link ItemLayout#none}. */
    long next(long item) throws IOException;

    /** Does {@link #next} for a whole batch. */
    void next(long[] items, int count, long[] target) throws IOException;

    /**
     * Does {@link #next} for some of {@code items[from..to)} and returns where it stopped. It may
     * stop anywhere, and must before an item that leads into {@code range}.
     */
    int nextOutside(int range, long[] items, int from, int to, long[] target, int targetFrom);
  }

  /** Told the visited items in order. Bits above an item's index mean nothing. */
  public interface Sink {
    void accept(int range, long[] items, int count) throws IOException;
  }

  private final ItemLayout layout;
  private final RangeFifos fifos;
  private final Successors successors;
  private final RadixSorter sorter = new RadixSorter();
  private final long[] sorted;
  private final long[] spare;
  private final StableHeap heap;
  private final long[] visited;
  private final long[] induced;
  private final Relay relay;
  private int sortedAt;
  private int sortedEnd;

  /**
   * How a queue runs.
   *
   * @param withHelper whether a second thread looks up successors
   */
  public record Setup(Monitor monitor, int pageBytes, int batch, boolean withHelper) {}

  public MonotoneQueue(ItemLayout layout, Successors successors, ScratchFile file, Setup setup) {
    int batch = setup.batch();
    this.layout = layout;
    this.successors = successors;
    this.fifos = new RangeFifos(layout, file, setup.pageBytes());
    this.sorted = new long[layout.maxMixedItems() + 1];
    this.spare = new long[sorted.length];
    this.heap = new StableHeap(spare, layout.blockBits());
    this.visited = new long[batch];
    this.induced = new long[batch];
    this.relay = new Relay(successors, setup.monitor(), batch, setup.withHelper());
  }

  /** Queues an item before the drain. */
  public void push(long item) throws IOException {
    fifos.push(new long[] {item}, 0, 1);
  }

  /** Visits everything. The sink gets the queued items, and the seeds too if {@code withSeeds}. */
  public void drain(Seeds seeds, boolean withSeeds, Sink sink) throws IOException {
    for (int range = 0; range < layout.ranges(); range++) {
      if (layout.single()[range]) {
        drainSingle(range, seeds, withSeeds, sink);
        continue;
      }
      load(range, seeds);
      while (sortedAt < sortedEnd || !heap.isEmpty()) {
        int count = visitMixed(range);
        fifos.push(induced, 0, count);
        sink.accept(range, visited, withSeeds ? count : dropSeeds(count));
      }
    }
  }

  private void drainSingle(int range, Seeds seeds, boolean withSeeds, Sink sink)
      throws IOException {
    Sink seedSink = withSeeds ? sink : (ofRange, items, count) -> sink.accept(ofRange, items, 0);
    visitAll(range, fifos::take, sink, true);
    fifos.close(range);
    visitAll(range, seeds, seedSink, false);
  }

  /** Visits until the source is empty and no batch in flight can add to it. */
  private void visitAll(int range, Seeds source, Sink sink, boolean fromFifo) throws IOException {
    while (true) {
      long[] items = relay.free().items;
      int count = relay.isFull() ? 0 : source.take(range, items, 0, items.length);
      if (count == 0 && relay.isIdle()) {
        return;
      } else if (count == 0) {
        Relay.Batch batch = relay.finish();
        fifos.push(batch.induced, 0, batch.count);
        sink.accept(range, batch.items, batch.count);
      } else if (fromFifo && count < SHORT_FIFO && relay.isIdle() && fifos.isEmpty(range)) {
        sink.accept(range, items, follow(range, relay.free(), count));
      } else {
        relay.start(count);
      }
    }
  }

  /** Visits all of a FIFO, using the batch as its continuation while that has room. */
  private int follow(int range, Relay.Batch batch, int taken) throws IOException {
    int localBits = layout.localBits();
    long[] items = batch.items;
    int count = taken;
    int others = 0;
    for (int i = 0; i < count; i++) {
      long next = successors.next(items[i]);
      if (next >>> localBits == range && count < items.length) {
        items[count++] = next;
      } else {
        batch.induced[others++] = next;
      }
    }
    fifos.push(batch.induced, 0, others);
    return count;
  }

  /** Sorts a range's items and seeds, the seeds flagged. */
  private void load(int range, Seeds seeds) throws IOException {
    int count = 0;
    for (int read; (read = fifos.take(range, sorted, count, sorted.length - count)) > 0; ) {
      count += read;
    }
    fifos.close(range);
    int firstSeed = count;
    for (int read; (read = seeds.take(range, sorted, count, sorted.length - count)) > 0; ) {
      count += read;
    }
    flag(sorted, firstSeed, count, 1L << layout.localBits());
    sorter.sort(sorted, spare, 0, count, layout.blockBits(), layout.localBits());
    sortedAt = 0;
    sortedEnd = count;
    heap.reset();
  }

  private static void flag(long[] items, int from, int to, long flag) {
    for (int i = from; i < to; i++) {
      items[i] |= flag;
    }
  }

  /** Visits a batch from the sorted items and the heap, and returns its size. */
  private int visitMixed(int range) throws IOException {
    long localMask = Bits.mask(layout.localBits());
    int count = 0;
    while (count < visited.length) {
      int end = beforeHeap(Math.min(sortedEnd, sortedAt + visited.length - count));
      int stop = successors.nextOutside(range, sorted, sortedAt, end, induced, count);
      System.arraycopy(sorted, sortedAt, visited, count, stop - sortedAt);
      count += stop - sortedAt;
      sortedAt = stop;
      if (stop == end && (count == visited.length || heap.isEmpty())) {
        break;
      }
      long item = stop < end ? sorted[sortedAt++] : heap.pop();
      long next = successors.next(item);
      if (next >>> layout.localBits() == range
          && (next & localMask) >>> layout.blockBits() >= leastInduced(item)) {
        heap.push(next & localMask);
      }
      visited[count] = item;
      induced[count++] = next;
    }
    return count;
  }

  /** Returns the least index that an item may induce. It never falls along the sorted items. */
  private long leastInduced(long item) {
    int localBits = layout.localBits();
    return ((item & Bits.mask(localBits)) >>> layout.blockBits()) + (item >>> localBits);
  }

  /** Returns where, up to {@code limit}, the sorted items end that come before the heap's least. */
  private int beforeHeap(int limit) {
    if (heap.isEmpty()) {
      return limit;
    }
    long heapIndex = heap.leastIndex();
    int low = sortedAt;
    int high = limit;
    for (int reach = 1; low < high; reach *= 2) {
      int probe = low + Math.min(reach - 1, (high - low) / 2);
      if (leastInduced(sorted[probe]) <= heapIndex) {
        low = probe + 1;
      } else {
        high = probe;
      }
      reach = Math.min(reach, visited.length);
    }
    return low;
  }

  private int dropSeeds(int count) {
    long[] items = visited;
    int localBits = layout.localBits();
    int kept = 0;
    for (int i = 0; i < count; i++) {
      long item = items[i];
      items[kept] = item;
      kept += (int) (item >>> localBits) ^ 1;
    }
    return kept;
  }

  @Override
  public void close() throws IOException {
    relay.close();
  }
}

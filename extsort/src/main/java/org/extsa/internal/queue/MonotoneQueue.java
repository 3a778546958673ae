package org.extsa.internal.queue;

import java.io.IOException;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.ScratchFile;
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
public final class MonotoneQueue {
  /** Items that are sorted already. */
  public interface Seeds {
    /** Takes up to {@code max} items of a range, without the range; 0 means that it has no more. */
    int take(int range, long[] target, int offset, int max) throws IOException;
  }

  /** The rule of induction. */
  public interface Successors {
    /** Returns the item that a visit to this block leads to, or a negative number. */
    long next(int block) throws IOException;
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
  private int visitedCount;
  private int inducedCount;

  public MonotoneQueue(
      ItemLayout layout, Successors successors, ScratchFile file, int pageBytes, int batch) {
    this.layout = layout;
    this.successors = successors;
    this.fifos = new RangeFifos(layout, file, pageBytes);
    this.sorted = new long[layout.maxMixedItems() + 1];
    this.spare = new long[sorted.length];
    this.heap = new StableHeap(spare, layout.blockBits());
    this.visited = new long[batch];
    this.induced = new long[batch];
  }

  /** Queues an item before the drain. */
  public void push(long item) throws IOException {
    fifos.push(new long[] {item}, 1);
  }

  /** Visits everything. The sink gets the queued items, and the seeds too if {@code withSeeds}. */
  public void drain(Seeds seeds, boolean withSeeds, Sink sink) throws IOException {
    for (int range = 0; range < layout.ranges(); range++) {
      if (layout.single()[range]) {
        drainSingle(range, seeds, withSeeds, sink);
      } else {
        int count = load(range, seeds);
        for (int at = 0; at < count || !heap.isEmpty(); ) {
          at = visitMixed(range, at, withSeeds ? 1 : 0);
          fifos.push(induced, inducedCount);
          sink.accept(range, visited, visitedCount);
        }
      }
    }
  }

  private void drainSingle(int range, Seeds seeds, boolean withSeeds, Sink sink)
      throws IOException {
    for (int count; (count = fifos.take(range, visited, 0, visited.length)) > 0; ) {
      fifos.push(induced, visitSingle(count, (long) range << layout.localBits()));
      sink.accept(range, visited, count);
    }
    for (int count; (count = seeds.take(range, visited, 0, visited.length)) > 0; ) {
      fifos.push(induced, visitSingle(count, (range + 1L) << layout.localBits()));
      sink.accept(range, visited, withSeeds ? count : 0);
    }
  }

  /** Collects the successors that are at least {@code least}, and returns their number. */
  private int visitSingle(int count, long least) throws IOException {
    int blockMask = (1 << layout.blockBits()) - 1;
    int kept = 0;
    for (int i = 0; i < count; i++) {
      long next = successors.next((int) visited[i] & blockMask);
      induced[kept] = next;
      kept += (int) ((least - 1 - next) >>> 63);
    }
    return kept;
  }

  /** Sorts a range's items and seeds, the seeds flagged, and ends them with an item above all. */
  private int load(int range, Seeds seeds) throws IOException {
    int count = 0;
    for (int read; (read = fifos.take(range, sorted, count, sorted.length - count)) > 0; ) {
      count += read;
    }
    int firstSeed = count;
    for (int read; (read = seeds.take(range, sorted, count, sorted.length - count)) > 0; ) {
      count += read;
    }
    long seedFlag = 1L << layout.localBits();
    for (int i = firstSeed; i < count; i++) {
      sorted[i] |= seedFlag;
    }
    sorter.sort(sorted, spare, 0, count, layout.blockBits(), layout.localBits());
    sorted[count] = -1;
    heap.reset();
    return count;
  }

  /** Visits a batch from the sorted items and the heap, and returns the next sorted item's place. */
  private int visitMixed(int range, int from, int withSeeds) throws IOException {
    int blockBits = layout.blockBits();
    int localBits = layout.localBits();
    int blockMask = (1 << blockBits) - 1;
    long localMask = Bits.mask(localBits);
    long nextRange = (range + 1L) << localBits;
    long heapIndex = heap.leastIndex();
    int at = from;
    int seen = 0;
    int kept = 0;
    for (int step = 0; step < visited.length; step++) {
      long item = sorted[at];
      long isSeed = (item >>> localBits) & 1;
      // The least index that the item may induce, and that may still wait in the heap.
      long least = ((item & localMask) >>> blockBits) + isSeed;
      if (heapIndex < least) {
        item = heap.pop();
        isSeed = 0;
        least = heapIndex;
        heapIndex = heap.leastIndex();
      } else if (item < 0) {
        break;
      } else {
        at++;
      }
      long next = successors.next((int) item & blockMask);
      if (next >>> localBits == range && (next & localMask) >>> blockBits >= least) {
        heap.push(next & localMask);
        heapIndex = heap.leastIndex();
      }
      visited[seen] = item;
      seen += withSeeds | (int) (isSeed ^ 1);
      induced[kept] = next;
      kept += (int) ((nextRange - 1 - next) >>> 63);
    }
    visitedCount = seen;
    inducedCount = kept;
    return at;
  }
}

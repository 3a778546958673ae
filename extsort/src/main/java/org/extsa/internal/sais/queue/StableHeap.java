package org.extsa.internal.sais.queue;

import org.extsa.internal.io.Bits;
import org.extsa.internal.sais.plan.MemoryPlan;

/** The few items that are pushed into the range that is being drained: by index, then by age. */
final class StableHeap {
  private static final int BLOCK_BITS = Bits.toCount(MemoryPlan.MAX_BLOCKS);
  private static final int INDEX_SHIFT = BLOCK_BITS + Bits.toCount(MemoryPlan.Queue.MAX_WEIGHT);

  private final long[] entries;
  private final int blockBits;
  private int size;
  private long age;

  StableHeap(long[] space, int blockBits) {
    this.entries = space;
    this.blockBits = blockBits;
  }

  /** Starts a range. The heap is empty, and its space may have been used for something else. */
  void reset() {
    age = 0;
  }

  /** Returns the least index of a heap that is not empty. */
  long leastIndex() {
    return entries[0] >>> INDEX_SHIFT;
  }

  boolean isEmpty() {
    return size == 0;
  }

  void push(long item) {
    long entry =
        item >>> blockBits << INDEX_SHIFT | age++ << BLOCK_BITS | (item & Bits.mask(blockBits));
    int at = size++;
    for (; at > 0 && entries[(at - 1) / 2] > entry; at = (at - 1) / 2) {
      entries[at] = entries[(at - 1) / 2];
    }
    entries[at] = entry;
  }

  long pop() {
    long least = entries[0];
    long last = entries[--size];
    int at = 0;
    for (int child = 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && entries[child + 1] < entries[child]) {
        child++;
      }
      if (entries[child] > last) {
        break;
      }
      entries[at] = entries[child];
      at = child;
    }
    entries[at] = last;
    return least >>> INDEX_SHIFT << blockBits | (least & Bits.mask(blockBits));
  }
}

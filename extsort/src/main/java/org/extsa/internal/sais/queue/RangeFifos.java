package org.extsa.internal.sais.queue;

import java.io.IOException;
import java.util.BitSet;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.scratch.ScratchFile;
import org.extsa.internal.io.stream.Direction;
import org.extsa.internal.io.stream.FrameReader;
import org.extsa.internal.io.stream.FrameWriter;
import org.extsa.internal.io.stream.Frames;
import org.extsa.internal.io.stream.RecordCursors;

/**
 * A FIFO on disk for each range, all in one file of equal slots that are reused once read.
 *
 * <p>RAM: a page for each range, which is the end of its FIFO, and a bit for each slot. A page
 * starts with the slot of the next. Items take whole bytes and leave out what their range implies.
 */
final class RangeFifos {
  private static final int LINK_BYTES = 8;
  private static final int PADDING = 72;
  private static final int LINE_BYTES = 64;
  private static final int PREFETCH_INTERVAL = 6;

  private final ItemLayout layout;
  private final ScratchFile file;
  private final int pageBytes;
  private final byte[] slab;

  /**
   * Two words a range. The first is where its next item goes, and in the high half the items that
   * fit after that one. The second is what an item adds to the first: nothing, once it is closed.
   */
  private final long[] tails;

  private final int[] pagesOnDisk;
  private final int[] firstSlots;
  private final int[] nextSlots;
  private final BitSet usedSlots = new BitSet();
  private int lowestFreeSlot;

  private final FrameWriter writer;
  private final FrameReader reader;
  private final byte[] front;
  private int sincePrefetch;

  @SuppressWarnings("UnusedVariable") // Keeps the compiler from dropping the loads.
  private int prefetched;

  private int frontAt;
  private int frontEnd;

  RangeFifos(ItemLayout layout, ScratchFile file, int pageBytes) {
    int ranges = layout.ranges();
    this.layout = layout;
    this.file = file;
    this.pageBytes = pageBytes;
    this.slab = new byte[Math.multiplyExact(ranges, pageBytes + PADDING)];
    this.tails = new long[2 * (ranges + 1)];
    this.pagesOnDisk = new int[ranges];
    this.firstSlots = new int[ranges];
    this.nextSlots = new int[ranges];
    this.writer = new FrameWriter(pageBytes, 0, false);
    this.reader = new FrameReader(Direction.FORWARD, FrameReader.staging(pageBytes));
    this.front = new byte[pageBytes + Bits.SLACK];
    for (int range = 0; range < ranges; range++) {
      emptyPage(range);
      tails[2 * range + 1] = width(range) - (1L << 32);
    }
    // What belongs to no range lands in the padding after the first page.
    tails[2 * ranges] = (long) pageBytes + Bits.SLACK;
  }

  private int width(int range) {
    return (storedBits(range) + 7) / 8;
  }

  private int pageItems(int range) {
    return (pageBytes - LINK_BYTES) / width(range);
  }

  private void emptyPage(int range) {
    tails[2 * range] = (pageItems(range) - 1L) << 32 | (pageStart(range) + LINK_BYTES);
  }

  /** Makes an empty FIFO drop all that is pushed to it, so that pushing needs no test. */
  void close(int range) {
    tails[2 * range + 1] = 0;
  }

  /** Says whether the FIFO that is being read has no more items. */
  boolean isEmpty(int range) {
    return frontAt == frontEnd
        && pagesOnDisk[range] == 0
        && (int) tails[2 * range] == pageStart(range) + LINK_BYTES;
  }

  private int storedBits(int range) {
    return layout.single()[range] ? layout.blockBits() : layout.localBits();
  }

  private int pageStart(int range) {
    return range * (pageBytes + PADDING);
  }

  private int fullPageBytes(int range) {
    return LINK_BYTES + pageItems(range) * width(range);
  }

  void push(long[] items, int from, int to) throws IOException {
    sincePrefetch += to - from;
    if (sincePrefetch > PREFETCH_INTERVAL * layout.ranges()) {
      prefetch();
    }
    for (int i = from; (i = pushUntilFull(items, i, to)) < to; i++) {
      spill((int) (items[i] >>> layout.localBits()));
    }
  }

  /** Loads the line after every tail, for the reason of {@link RecordCursors#prefetch}. */
  private void prefetch() {
    int sum = 0;
    for (int range = 0; range < layout.ranges(); range++) {
      sum += slab[(int) tails[2 * range] + LINE_BYTES];
    }
    prefetched = sum;
    sincePrefetch = 0;
  }

  /** Returns the index of the item that filled a page, or {@code to}. */
  private int pushUntilFull(long[] items, int from, int to) {
    int localBits = layout.localBits();
    byte[] pages = slab;
    long[] states = tails;
    int i = from;
    for (; i < to; i++) {
      long item = items[i];
      int state = 2 * (int) (item >>> localBits);
      long tail = states[state];
      Bits.putLong(pages, (int) tail, item);
      tail += states[state + 1];
      states[state] = tail;
      if (tail < 0) {
        break;
      }
    }
    return i;
  }

  private void spill(int range) throws IOException {
    if (pagesOnDisk[range]++ == 0) {
      firstSlots[range] = allocate();
      nextSlots[range] = firstSlots[range];
    }
    int slot = nextSlots[range];
    nextSlots[range] = allocate();
    Bits.putLong(slab, pageStart(range), nextSlots[range]);
    writer.open(file, position(slot), pageBytes + Frames.OVERHEAD);
    writer.write(slab, pageStart(range), fullPageBytes(range), 0);
    writer.finish();
    emptyPage(range);
  }

  private long position(int slot) {
    return (long) slot * (pageBytes + Frames.OVERHEAD);
  }

  private int allocate() {
    lowestFreeSlot = usedSlots.nextClearBit(lowestFreeSlot);
    usedSlots.set(lowestFreeSlot);
    return lowestFreeSlot++;
  }

  private void free(int slot) {
    usedSlots.clear(slot);
    lowestFreeSlot = Math.min(lowestFreeSlot, slot);
  }

  /**
   * Takes up to {@code max} items, without their range, from the front of a FIFO, and returns how
   * many. A range must have returned 0 before another is read.
   */
  int take(int range, long[] target, int offset, int max) throws IOException {
    if (frontAt == frontEnd) {
      nextPage(range);
    }
    int width = width(range);
    int count = Math.min(max, (frontEnd - frontAt) / width);
    widen(front, frontAt, width, Bits.mask(storedBits(range)), target, offset, offset + count);
    frontAt += count * width;
    return count;
  }

  private static void widen(
      byte[] page, int first, int width, long mask, long[] target, int from, int to) {
    int i = from;
    int at = first;
    if (width <= 2) {
      int bits = 8 * width;
      for (; i < to - 3; i += 4, at += 4 * width) {
        long four = Bits.getLong(page, at);
        target[i] = four & mask;
        four >>>= bits;
        target[i + 1] = four & mask;
        four >>>= bits;
        target[i + 2] = four & mask;
        target[i + 3] = (four >>> bits) & mask;
      }
    }
    Bits.widen(page, at, width, mask, target, i, to);
  }

  private void nextPage(int range) throws IOException {
    frontAt = LINK_BYTES;
    if (pagesOnDisk[range] == 0) {
      frontEnd = (int) tails[2 * range] - pageStart(range);
      System.arraycopy(slab, pageStart(range), front, 0, frontEnd);
      emptyPage(range);
      return;
    }
    long position = position(firstSlots[range]);
    reader.open(file, position, position + fullPageBytes(range) + Frames.OVERHEAD);
    frontEnd = reader.read(front, 0, pageBytes);
    free(firstSlots[range]);
    firstSlots[range] = (int) Bits.getLong(front, 0);
    if (--pagesOnDisk[range] == 0) {
      free(nextSlots[range]);
    } else {
      long next = position(firstSlots[range]);
      file.willRead(next, next + fullPageBytes(range) + Frames.OVERHEAD);
    }
  }
}

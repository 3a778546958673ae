package org.extsa.internal.queue;

import java.io.IOException;
import java.util.BitSet;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.ScratchFile;
import org.extsa.internal.io.stream.Direction;
import org.extsa.internal.io.stream.FrameReader;
import org.extsa.internal.io.stream.FrameWriter;
import org.extsa.internal.io.stream.Frames;

/**
 * A FIFO on disk for each range, all in one file of equal slots that are reused once read.
 *
 * <p>RAM: a page for each range, which is the end of its FIFO, and a bit for each slot. A page
 * starts with the slot of the next. Items take whole bytes and leave out what their range implies.
 */
final class RangeFifos {
  private static final int LINK_BYTES = 8;
  private static final int PADDING = 72;

  private final ItemLayout layout;
  private final ScratchFile file;
  private final int pageBytes;
  private final byte[] slab;

  /** Four numbers a range: where its next item goes, the page's end, an item's bytes, unused. */
  private final int[] tails;

  private final int[] pagesOnDisk;
  private final int[] firstSlots;
  private final int[] nextSlots;
  private final BitSet usedSlots = new BitSet();
  private int lowestFreeSlot;

  private final FrameWriter writer;
  private final FrameReader reader;
  private final byte[] front;
  private int frontAt;
  private int frontEnd;

  RangeFifos(ItemLayout layout, ScratchFile file, int pageBytes) {
    int ranges = layout.ranges();
    this.layout = layout;
    this.file = file;
    this.pageBytes = pageBytes;
    this.slab = new byte[Math.multiplyExact(ranges, pageBytes + PADDING)];
    this.tails = new int[4 * ranges];
    this.pagesOnDisk = new int[ranges];
    this.firstSlots = new int[ranges];
    this.nextSlots = new int[ranges];
    this.writer = new FrameWriter(pageBytes, 0, false);
    this.reader = new FrameReader(Direction.FORWARD, FrameReader.staging(pageBytes));
    this.front = new byte[pageBytes + Bits.SLACK];
    for (int range = 0; range < ranges; range++) {
      int width = (int) Bits.ceilDiv(storedBits(range), 8);
      tails[4 * range] = pageStart(range) + LINK_BYTES;
      tails[4 * range + 1] = tails[4 * range] + (pageBytes - LINK_BYTES) / width * width;
      tails[4 * range + 2] = width;
    }
  }

  private int storedBits(int range) {
    return layout.single()[range] ? layout.blockBits() : layout.localBits();
  }

  private int pageStart(int range) {
    return range * (pageBytes + PADDING);
  }

  private int fullPageBytes(int range) {
    return tails[4 * range + 1] - pageStart(range);
  }

  void push(long[] items, int count) throws IOException {
    int localBits = layout.localBits();
    byte[] pages = slab;
    int[] ends = tails;
    for (int i = 0; i < count; i++) {
      long item = items[i];
      int state = 4 * (int) (item >>> localBits);
      int at = ends[state];
      Bits.putLong(pages, at, item);
      at += ends[state + 2];
      ends[state] = at;
      if (at == ends[state + 1]) {
        spill(state / 4);
      }
    }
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
    tails[4 * range] = pageStart(range) + LINK_BYTES;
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
    int width = tails[4 * range + 2];
    long mask = Bits.mask(storedBits(range));
    int count = 0;
    int at = frontAt;
    for (; count < max && at < frontEnd; at += width) {
      target[offset + count++] = Bits.getLong(front, at) & mask;
    }
    frontAt = at;
    return count;
  }

  private void nextPage(int range) throws IOException {
    frontAt = LINK_BYTES;
    if (pagesOnDisk[range] == 0) {
      frontEnd = tails[4 * range] - pageStart(range);
      System.arraycopy(slab, pageStart(range), front, 0, frontEnd);
      tails[4 * range] = pageStart(range) + LINK_BYTES;
      return;
    }
    long position = position(firstSlots[range]);
    reader.open(file, position, position + fullPageBytes(range) + Frames.OVERHEAD);
    frontEnd = reader.read(front, 0, pageBytes);
    free(firstSlots[range]);
    firstSlots[range] = (int) Bits.getLong(front, 0);
    if (--pagesOnDisk[range] == 0) {
      free(nextSlots[range]);
    }
  }
}

package org.extsa.internal.sais.induce;

import java.io.IOException;
import java.util.Arrays;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.stream.TupleWriter;
import org.extsa.internal.primitive.WorkArrays;
import org.extsa.internal.sais.text.LevelText;
import org.extsa.internal.sais.text.Pane;
import org.extsa.internal.sais.text.PaneEnd;

/**
 * Induces the panes of a text of bytes, bucket by bucket, in under half of {@link NameInducer}'s
 * time.
 *
 * <p>Beside each suffix lies the byte before it, fetched when the suffix is placed. So no scan
 * waits for the text, and the keys to write are slices of that array. A bucket that the scan has
 * passed points to a spare slot, which takes what would not be induced. RAM: 5 bytes a position.
 */
final class ByteInducer implements BlockInducer {
  private static final int SYMBOLS = 256;

  private final int[] starts = new int[SYMBOLS + 1];
  private final int[] free = new int[SYMBOLS];
  private final int[] seedStarts = new int[SYMBOLS];
  private final int[] lEnds = new int[SYMBOLS];
  private final int[] counts = new int[4 * SYMBOLS];
  private final RangeCounts found;
  private final int offsetBits;
  private final long[] batch;

  /** The L-type suffixes of each symbol in this block. */
  private final int[] ownLType = new int[SYMBOLS];

  private Pane pane = new Pane();

  /** Suffixes as offsets in the block: the one at offset k has {@code text[k + 1]} before it. */
  private int[] offsets = new int[0];

  private byte[] before = new byte[0];
  private byte[] text = new byte[0];
  private int size;

  ByteInducer(RangeCounts found, int offsetBits, int batch) {
    this.found = found;
    this.offsetBits = offsetBits;
    this.batch = new long[batch];
  }

  @Override
  public void begin(Pane newPane) {
    pane = newPane;
    text = pane.bytes();
    size = pane.length() - 1;
    offsets = WorkArrays.atLeast(offsets, size + 1);
    before = WorkArrays.atLeast(before, size + 1);
    Arrays.fill(counts, 0);
    count(text, 2, 2 + size, counts);
    for (int symbol = 0; symbol < SYMBOLS; symbol++) {
      int at = 4 * symbol;
      starts[symbol + 1] =
          starts[symbol] + counts[at] + counts[at + 1] + counts[at + 2] + counts[at + 3];
      seedStarts[symbol] = starts[symbol + 1];
    }
  }

  /** Four counters a symbol, so that a run of one byte does not wait for its own counter. */
  private static void count(byte[] bytes, int from, int to, int[] counts) {
    int i = from;
    for (; i < to - 3; i += 4) {
      counts[4 * (bytes[i] & 0xff)]++;
      counts[4 * (bytes[i + 1] & 0xff) + 1]++;
      counts[4 * (bytes[i + 2] & 0xff) + 2]++;
      counts[4 * (bytes[i + 3] & 0xff) + 3]++;
    }
    for (; i < to; i++) {
      counts[4 * (bytes[i] & 0xff)]++;
    }
  }

  @Override
  public void seed(long[] indexes, int count, int[] lms, int lmsCount) {
    // Three loops, so that the misses in the first two overlap.
    int kept = 0;
    for (int i = 0; i < count; i++) {
      if (indexes[i] < lmsCount) {
        indexes[kept++] = lms[(int) indexes[i]];
      }
    }
    byte[] bytes = text;
    for (int i = 0; i < kept; i++) {
      indexes[i] |= (long) Bits.getInt(bytes, (int) indexes[i]) << 32;
    }
    placeSeeds(indexes, kept);
  }

  private void placeSeeds(long[] seeds, int count) {
    int[] tails = seedStarts;
    int[] array = offsets;
    byte[] keys = before;
    for (int i = 0; i < count; i++) {
      long seed = seeds[i];
      int slot = --tails[(int) (seed >>> 40) & 0xff];
      array[slot] = (int) seed - 1;
      keys[slot] = (byte) (seed >>> 32);
    }
  }

  private void place(int slot, int offset) {
    offsets[slot] = offset;
    before[slot] = text[offset + 1];
  }

  @Override
  public void induce(LevelText.Loader loader, int block, TupleWriter up, TupleWriter down)
      throws IOException {
    scanUp(up);
    scanDown(down);
  }

  private void scanUp(TupleWriter keys) throws IOException {
    System.arraycopy(starts, 0, free, 0, SYMBOLS);
    if (pane.end() == PaneEnd.FALLS) {
      place(free[pane.get(size)]++, size - 1);
    }
    for (int symbol = 0; symbol < SYMBOLS; symbol++) {
      int slot = starts[symbol];
      while (slot < free[symbol]) {
        int end = free[symbol] - slot == 1 ? followRun(slot, 1, symbol) : slot;
        slot = end != slot ? end : induceUp(slot, free[symbol], symbol);
      }
      lEnds[symbol] = slot;
      free[symbol] = size;
      induceUp(seedStarts[symbol], starts[symbol + 1], symbol + 1);
      ownLType[symbol] = writeUp(starts[symbol], slot, keys);
      found.lType()[symbol] += ownLType[symbol];
      found.lms()[symbol] += writeUp(seedStarts[symbol], starts[symbol + 1], keys);
    }
  }

  /**
   * Induces from the slots {@code from..to-1} into the buckets from {@code least} on. A lower
   * bucket is finished, so what is written at its head is not kept: the head stays.
   */
  private int induceUp(int from, int to, int least) {

    int[] array = offsets;
    byte[] keys = before;
    byte[] bytes = text;
    int[] heads = free;
    for (int slot = from; slot < to; slot++) {
      int offset = array[slot];
      if (offset > 0) {
        int symbol = keys[slot] & 0xff;
        int head = heads[symbol];
        array[head] = offset - 1;
        keys[head] = bytes[offset];
        heads[symbol] = head + ((least - 1 - symbol) >>> 31);
      }
    }
    return to;
  }

  /**
   * Follows a run of a bucket's own symbol from the bucket's only unvisited slot: each suffix
   * induces into the next slot. Returns the slot where that ends, which is yet to be visited.
   */
  private int followRun(int from, int step, int symbol) {
    int slot = from;
    int offset = offsets[slot];
    while (offset > 0 && text[offset + 1] == (byte) symbol) {
      slot += step;
      offsets[slot] = --offset;
      before[slot] = text[offset + 1];
    }
    free[symbol] += slot - from;
    return slot;
  }

  private void scanDown(TupleWriter order) throws IOException {
    for (int symbol = 0; symbol < SYMBOLS; symbol++) {
      free[symbol] = starts[symbol + 1] - 1;
    }
    if (pane.end() != PaneEnd.FALLS) {
      // Nothing in the pane induces its last suffix.
      place(free[pane.get(size)]--, size - 1);
    }
    for (int symbol = SYMBOLS - 1; symbol >= 0; symbol--) {
      int slot = starts[symbol + 1] - 1;
      while (slot > free[symbol]) {
        int end = slot - free[symbol] == 1 ? followRun(slot, -1, symbol) : slot;
        slot = end != slot ? end : induceDown(slot, free[symbol], symbol);
      }
      free[symbol] = size;
      induceDown(lEnds[symbol] - 1, starts[symbol] - 1, symbol - 1);
    }
    for (int symbol = 0; symbol < SYMBOLS; symbol++) {
      found.sType()[symbol] +=
          writeOrder(starts[symbol], starts[symbol + 1], order) - ownLType[symbol];
    }
  }

  /**
   * Induces from the slots {@code from} down to {@code to+1} into the buckets up to {@code most}.
   * As in {@link #induceUp}, the tail of any other stays.
   */
  private int induceDown(int from, int to, int most) {
    int[] array = offsets;
    byte[] keys = before;
    byte[] bytes = text;
    int[] tails = free;
    for (int slot = from; slot > to; slot--) {
      int offset = array[slot];
      if (offset > 0) {
        int symbol = keys[slot] & 0xff;
        int tail = tails[symbol];
        array[tail] = offset - 1;
        keys[tail] = bytes[offset];
        tails[symbol] = tail + ((symbol - most - 1) >> 31);
      }
    }
    return to;
  }

  /** Writes the bytes before the block's own suffixes in some slots, and returns how many. */
  private int writeUp(int from, int to, TupleWriter keys) throws IOException {
    int written = 0;
    for (int slot = from; (slot = skipTail(slot, to)) < to; ) {
      if (offsets[slot] == 0) {
        keys.mark(0);
      }
      int end = skipPlain(slot + 1, to);
      keys.write(before, slot, end - slot);
      written += end - slot;
      slot = end;
    }
    return written;
  }

  /** The same with each suffix's offset, and with the byte counted from the top. */
  private int writeOrder(int from, int to, TupleWriter order) throws IOException {
    int written = 0;
    for (int slot = from; (slot = skipTail(slot, to)) < to; ) {
      if (offsets[slot] == 0) {
        order.mark(0);
      }
      int end = skipPlain(slot + 1, Math.min(to, slot + batch.length));
      pairUp(slot, end - slot);
      order.write(batch, end - slot);
      written += end - slot;
      slot = end;
    }
    return written;
  }

  private void pairUp(int from, int count) {
    int[] array = offsets;
    byte[] keys = before;
    long[] tuples = batch;
    int shift = offsetBits;
    long offsetMask = Bits.mask(shift);
    for (int i = 0; i < count; i++) {
      tuples[i] = (~keys[from + i] & 0xffL) << shift | array[from + i] & offsetMask;
    }
  }

  /** Skips the suffixes that lie after the block. */
  private int skipTail(int from, int end) {
    int own = pane.own();
    int slot = from;
    while (slot < end && offsets[slot] >= own) {
      slot++;
    }
    return slot;
  }

  /** Skips the block's own suffixes but its first. */
  private int skipPlain(int from, int end) {
    int[] array = offsets;
    int last = pane.own() - 1;
    int slot = from;
    while (slot < end && ((array[slot] - 1) | (last - array[slot])) >= 0) {
      slot++;
    }
    return slot;
  }
}

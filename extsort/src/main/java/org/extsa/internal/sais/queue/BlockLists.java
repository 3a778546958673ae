package org.extsa.internal.sais.queue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.scratch.ScratchFile;
import org.extsa.internal.io.stream.Extent;
import org.extsa.internal.io.stream.Frames;
import org.extsa.internal.io.stream.Savable;
import org.extsa.internal.io.stream.StateReader;
import org.extsa.internal.io.stream.StateWriter;
import org.extsa.internal.sais.plan.SortContext;

/**
 * Lists of suffixes, each a number that ends with its block, in one file. Their sizes are known
 * beforehand and all frames but a list's last are full, so each frame has a fixed place, and any
 * thread can write or read it. The frames take the stripes of the file in turn.
 */
public final class BlockLists implements Savable {
  private static final int PAGE_BYTES = 4096;

  private final ScratchFile file;
  private final int[] bits;
  private final int frameBytes;
  private final int[] frameItems;
  private final long[] sizes;
  private final boolean fromEnd;
  private final int stripes;
  private final long[] firstSlots;

  /**
   * Describes lists in a new file.
   *
   * @param bits those of each list's items
   * @param frameBytes the most that a frame holds, at least 8
   * @param fromEnd whether the first frame lies last, so that reading in order can free the file
   */
  public BlockLists(
      SortContext context, String name, int[] bits, int frameBytes, long[] sizes, boolean fromEnd) {
    this(
        context.scratch().create(name),
        context.stripes(),
        bits,
        inWholePages(frameBytes + Frames.OVERHEAD) - Frames.OVERHEAD,
        sizes,
        fromEnd);
  }

  private BlockLists(
      ScratchFile file, int stripes, int[] bits, int frameBytes, long[] sizes, boolean fromEnd) {
    this.stripes = Math.max(1, stripes);
    this.file = file;
    this.bits = bits;
    this.frameBytes = frameBytes;
    this.frameItems =
        Arrays.stream(bits).map(itemBits -> frameBytes * Byte.SIZE / itemBits).toArray();
    this.sizes = sizes;
    this.fromEnd = fromEnd;
    this.firstSlots = new long[sizes.length + 1];
    for (int list = 0; list < sizes.length; list++) {
      firstSlots[list + 1] = firstSlots[list] + Bits.ceilDiv(sizes[list], frameItems[list]);
    }
  }

  /** A write to part of a page may have to read it first, so neighbouring frames share none. */
  private static int inWholePages(int bytes) {
    return bytes < PAGE_BYTES ? bytes : bytes & -PAGE_BYTES;
  }

  @Override
  public void save(StateWriter out) throws IOException {
    out.file(file).number(stripes).integers(bits);
    out.number(frameBytes).numbers(sizes).number(fromEnd ? 1 : 0);
  }

  public static BlockLists load(StateReader in) throws IOException {
    return new BlockLists(
        in.file(),
        in.upTo(Short.MAX_VALUE),
        in.integersUpTo(Bits.MAX_PACKED),
        in.upTo(Integer.MAX_VALUE),
        in.numbers(),
        in.upTo(1) == 1);
  }

  public ScratchFile file() {
    return file;
  }

  /** Returns lists of the same items in another file, with these sizes. */
  BlockLists copyIn(ScratchFile other, long[] newSizes) {
    return new BlockLists(other, stripes, bits, frameBytes, newSizes, false);
  }

  int bits(int list) {
    return bits[list];
  }

  int frameBytes() {
    return frameBytes;
  }

  int frameItems(int list) {
    return frameItems[list];
  }

  public int count() {
    return sizes.length;
  }

  public long size(int list) {
    return sizes[list];
  }

  int itemsIn(int list, long frame) {
    return (int) Math.min(frameItems[list], sizes[list] - frame * frameItems[list]);
  }

  int payloadBytes(int list, long frame) {
    return (int) Bits.ceilDiv((long) itemsIn(list, frame) * bits[list], Byte.SIZE);
  }

  int storedBytes(int list, long frame) {
    return payloadBytes(list, frame) + Frames.OVERHEAD;
  }

  int stripeOf(int list, long frame) {
    return (int) (slotOf(list, frame) % stripes);
  }

  long position(int list, long frame) {
    return ScratchFile.position(stripeOf(list, frame), slotOf(list, frame) / stripes * slotBytes());
  }

  private long slotOf(int list, long frame) {
    long slot = firstSlots[list] + frame;
    return fromEnd ? firstSlots[sizes.length] - 1 - slot : slot;
  }

  private long slotBytes() {
    return (long) frameBytes + Frames.OVERHEAD;
  }

  /** Returns the part of each stripe up to the end of the frame that has an item. */
  List<Extent> upTo(int list, long index) {
    long slots = slotOf(list, index / frameItems[list]) + 1;
    List<Extent> parts = new ArrayList<>();
    for (int stripe = 0; stripe < stripes; stripe++) {
      long start = ScratchFile.position(stripe, 0);
      parts.add(
          new Extent(file, start, start + Bits.ceilDiv(slots - stripe, stripes) * slotBytes()));
    }
    return parts;
  }
}

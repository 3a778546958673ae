package org.extsa.internal.sais.queue;

import java.io.IOException;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.scratch.ScratchFile;
import org.extsa.internal.io.stream.Extent;
import org.extsa.internal.io.stream.Frames;
import org.extsa.internal.io.stream.Savable;
import org.extsa.internal.io.stream.StateReader;
import org.extsa.internal.io.stream.StateWriter;

/**
 * Lists of block numbers in one file. Their sizes are known beforehand and all frames but a list's
 * last are full, so each frame has a fixed place, and any thread can write or read it.
 */
public final class BlockLists implements Savable {
  private final ScratchFile file;
  private final int bits;
  private final int frameItems;
  private final long[] sizes;
  private final boolean fromEnd;
  private final long[] firstSlots;

  /**
   * Describes lists.
   *
   * @param frameItems a multiple of 4
   * @param fromEnd whether the first frame lies last, so that reading in order can free the file
   */
  public BlockLists(ScratchFile file, int bits, int frameItems, long[] sizes, boolean fromEnd) {
    this.file = file;
    this.bits = bits;
    this.frameItems = frameItems;
    this.sizes = sizes;
    this.fromEnd = fromEnd;
    this.firstSlots = new long[sizes.length + 1];
    for (int list = 0; list < sizes.length; list++) {
      firstSlots[list + 1] = firstSlots[list] + Bits.ceilDiv(sizes[list], frameItems);
    }
  }

  @Override
  public void save(StateWriter out) throws IOException {
    out.file(file).number(bits).number(frameItems).numbers(sizes).number(fromEnd ? 1 : 0);
  }

  public static BlockLists load(StateReader in) throws IOException {
    return new BlockLists(
        in.file(),
        in.upTo(Character.SIZE),
        in.upTo(Integer.MAX_VALUE),
        in.numbers(),
        in.upTo(1) == 1);
  }

  public ScratchFile file() {
    return file;
  }

  int bits() {
    return bits;
  }

  int frameItems() {
    return frameItems;
  }

  public int count() {
    return sizes.length;
  }

  public long size(int list) {
    return sizes[list];
  }

  int itemsIn(int list, long frame) {
    return (int) Math.min(frameItems, sizes[list] - frame * frameItems);
  }

  int payloadBytes(int items) {
    return (int) Bits.ceilDiv((long) items * bits, Byte.SIZE);
  }

  int storedBytes(int list, long frame) {
    return payloadBytes(itemsIn(list, frame)) + Frames.OVERHEAD;
  }

  long position(int list, long frame) {
    long slot = firstSlots[list] + frame;
    return (fromEnd ? firstSlots[sizes.length] - 1 - slot : slot) * slotBytes();
  }

  private long slotBytes() {
    return (long) payloadBytes(frameItems) + Frames.OVERHEAD;
  }

  /** Returns the part of the file up to the end of the frame that has an item. */
  Extent upTo(int list, long index) {
    return new Extent(file, 0, position(list, index / frameItems) + slotBytes());
  }
}

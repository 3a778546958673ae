package org.extsa.internal.sais.queue;

import java.io.IOException;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.stream.Packing;

/**
 * Reads stretches of {@link BlockLists}, a frame a task. RAM: two frames, since the one in which a
 * stretch ends is kept for the next.
 */
final class ListReader {
  private final BlockLists lists;
  private final Chunks chunks;
  private final boolean reversed;

  private byte[] kept;
  private byte[] spare;
  private long keptPosition = -1;

  ListReader(BlockLists lists, Chunks chunks, boolean reversed) {
    this.lists = lists;
    this.chunks = chunks;
    this.reversed = reversed;

    this.kept = new byte[lists.frameBytes() + Bits.SLACK];
    this.spare = new byte[lists.frameBytes() + Bits.SLACK];
  }

  /** Copies a list's items {@code from..to-1}, the last one first if this reader is reversed. */
  void read(int list, long from, long to, long[] target, int offset) throws IOException {
    if (from >= to) {
      return;
    }
    int frameItems = lists.frameItems(list);
    int bits = lists.bits(list);
    long first = from / frameItems;
    long last = (to - 1) / frameItems;
    long ending = reversed ? first : last;
    long frames = last - first + 1;
    int parts = (int) Math.min(frames, chunks.most());
    chunks.eachPart(
        parts,
        part -> {
          // Neighbouring frames, so that their items are in the cache of the chunk that takes them.
          for (long k = frames * part / parts; k < frames * (part + 1) / parts; k++) {
            long frame = reversed ? last - k : first + k;
            byte[] packed = kept;
            if (lists.position(list, frame) != keptPosition) {
              packed = frame == ending ? spare : chunks.frames(part).payload;
              chunks.frames(part).read(lists, list, frame, packed, 0);
            }
            long base = frame * frameItems;
            long start = Math.max(from, base);
            long end = Math.min(to, base + frameItems);
            int at = offset + (int) (reversed ? to - end : start - from);
            long firstBit = ((reversed ? end - 1 : start) - base) * bits;
            int step = reversed ? -bits : bits;
            Packing.unpack(packed, firstBit, step, target, at, at + (int) (end - start));
          }
        });
    if (lists.position(list, ending) != keptPosition) {
      byte[] filled = spare;
      spare = kept;
      kept = filled;
      keptPosition = lists.position(list, ending);
    }
  }

  /** Announces a coming {@link #read}. */
  void willRead(int list, long from, long to) {
    if (lists.file().readAheadBytes() == 0 || from >= to) {
      return;
    }
    int frameItems = lists.frameItems(list);
    for (long frame = from / frameItems; frame * frameItems < to; frame++) {
      long position = lists.position(list, frame);
      if (position != keptPosition) {
        lists.file().willRead(position, lists.storedBytes(list, frame));
      }
    }
  }
}

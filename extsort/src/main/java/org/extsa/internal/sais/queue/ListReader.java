package org.extsa.internal.sais.queue;

import java.io.IOException;

/**
 * Reads stretches of {@link BlockLists}, a frame a task. RAM: two frames, since the one in which a
 * stretch ends is kept for the next.
 */
final class ListReader {
  private final BlockLists lists;
  private final Chunks chunks;
  private final boolean reversed;
  private final int frameItems;
  private char[] kept;
  private char[] spare;
  private long keptPosition = -1;

  ListReader(BlockLists lists, Chunks chunks, boolean reversed) {
    this.lists = lists;
    this.chunks = chunks;
    this.reversed = reversed;
    this.frameItems = lists.frameItems();
    this.kept = new char[frameItems];
    this.spare = new char[frameItems];
  }

  /** Copies a list's items {@code from..to-1}, the last one first if this reader is reversed. */
  void read(int list, long from, long to, char[] target, int offset) throws IOException {
    if (from >= to) {
      return;
    }
    long first = from / frameItems;
    long last = (to - 1) / frameItems;
    long ending = reversed ? first : last;
    int parts = (int) Math.min(last - first + 1, chunks.most());
    chunks.eachPart(
        parts,
        part -> {
          for (long frame = first + part; frame <= last; frame += parts) {
            char[] items = kept;
            if (lists.position(list, frame) != keptPosition) {
              items = frame == ending ? spare : chunks.frames(part).items;
              chunks.frames(part).read(lists, list, frame, items);
            }
            long base = frame * frameItems;
            long start = Math.max(from, base);
            long end = Math.min(to, base + frameItems);
            int at = offset + (int) (reversed ? to - end : start - from);
            copy(items, (int) (start - base), (int) (end - start), target, at);
          }
        });
    if (lists.position(list, ending) != keptPosition) {
      char[] filled = spare;
      spare = kept;
      kept = filled;
      keptPosition = lists.position(list, ending);
    }
  }

  private void copy(char[] source, int from, int count, char[] target, int offset) {
    if (!reversed) {
      System.arraycopy(source, from, target, offset, count);
      return;
    }
    int top = from + count - 1;
    for (int i = 0; i < count; i++) {
      target[offset + i] = source[top - i];
    }
  }

  /** Announces a coming {@link #read}. */
  void willRead(int list, long from, long to) {
    if (lists.file().readAheadBytes() == 0 || from >= to) {
      return;
    }
    for (long frame = from / frameItems; frame * frameItems < to; frame++) {
      long position = lists.position(list, frame);
      if (position != keptPosition) {
        lists.file().willRead(position, lists.storedBytes(list, frame));
      }
    }
  }
}

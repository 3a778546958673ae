package org.extsa.internal.sais.pass;

import java.io.IOException;
import org.extsa.internal.io.stream.RecordFormat;
import org.extsa.internal.io.stream.RecordWriter;
import org.extsa.internal.sais.induce.RecordedBwt;
import org.extsa.internal.sais.plan.MemoryPlan;
import org.extsa.internal.sais.plan.SortContext;
import org.extsa.internal.sais.queue.ItemLayout;
import org.extsa.internal.sais.queue.MonotoneQueue;

/**
 * Keeps the Burrows-Wheeler transform of a text of bytes. The pass down visits every suffix, from
 * the largest to the smallest, and looks up the byte before it: that is the transform backward.
 */
final class BwtRecorder implements MonotoneQueue.Successors {
  private static final int LAST_BYTE = 255;

  private final MonotoneQueue.Successors lookUps;
  private final int keyShift;
  private final RecordFormat format;
  private final RecordWriter writer;
  private final byte[] bytes;
  private int filled;
  private long unvisited;
  private long primary;

  BwtRecorder(
      SortContext context, MonotoneQueue.Successors lookUps, ItemLayout layout, long length) {
    MemoryPlan plan = context.plan();
    this.lookUps = lookUps;
    this.keyShift = layout.blockBits();
    this.format = new RecordFormat(Byte.SIZE, plan.frameBytes());
    this.bytes = new byte[plan.frameBytes()];
    this.unvisited = length;
    this.writer =
        new RecordWriter(format, plan.requestBytes(), plan.saving().compresses())
            .open(context.scratch().create("bwt"), length);
  }

  @Override
  public long next(long item) throws IOException {
    long next = lookUps.next(item);
    note(next);
    return next;
  }

  @Override
  public void next(long[] items, int count, long[] target) throws IOException {
    lookUps.next(items, count, target);
    for (int i = 0; (i = noteUsual(target, i, count)) < count; i++) {
      note(target[i]);
    }
  }

  @Override
  public int nextOutside(int range, long[] items, int from, int to, long[] target, int at) {
    return from;
  }

  /** Returns the index of the first item that finds the buffer full or has no key. */
  private int noteUsual(long[] items, int from, int to) {
    int end = Math.min(to, from + bytes.length - filled);
    int i = from;
    for (; i < end && items[i] >>> keyShift <= LAST_BYTE; i++) {
      bytes[filled + i - from] = (byte) ~(items[i] >>> keyShift);
    }
    filled += i - from;
    unvisited -= i - from;
    return i;
  }

  private void note(long item) throws IOException {
    if (item >>> keyShift > LAST_BYTE) {
      primary = unvisited;
    } else {
      add(~(item >>> keyShift));
    }
    unvisited--;
  }

  private void add(long symbol) throws IOException {
    if (filled == bytes.length) {
      writer.write(bytes, 0, filled);
      filled = 0;
    }
    bytes[filled++] = (byte) symbol;
  }

  /** Ends with the text's last byte, which the transform starts with. */
  RecordedBwt finish(long lastByte) throws IOException {
    add(lastByte);
    writer.write(bytes, 0, filled);
    return new RecordedBwt(format, writer.finish(), primary);
  }
}

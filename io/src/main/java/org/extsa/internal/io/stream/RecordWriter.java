package org.extsa.internal.io.stream;

import java.io.IOException;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.ScratchFile;

/** Packs batches of numbers into streams, one stream at a time. RAM: a frame and a request. */
public final class RecordWriter {
  private final RecordFormat format;
  private final FrameWriter frames;
  private final byte[] payload;
  private int records;
  private long untilMark = Long.MAX_VALUE;

  public RecordWriter(RecordFormat format, int requestBytes, boolean compress) {
    this.format = format;
    this.frames = new FrameWriter(format.frameBytes(), requestBytes, compress);
    this.payload = new byte[format.frameBytes() + Bits.SLACK];
  }

  /** Starts a stream of at most {@code maxRecords} in a new slot of the file. */
  public RecordWriter open(ScratchFile file, long maxRecords) {
    frames.open(file, format.bound(maxRecords));
    records = 0;
    untilMark = Long.MAX_VALUE;
    return this;
  }

  /** Marks the record that comes {@code ahead} records after those written. One mark a stream. */
  public void mark(int ahead) {
    untilMark = (long) records + ahead;
  }

  /** Appends the low bits of {@code values[0..count)}. */
  public void write(long[] values, int count) throws IOException {
    int perFrame = format.recordsPerFrame();
    for (int done = 0; done < count; ) {
      int batch = Math.min(count - done, perFrame - records);
      pack(values, done, done + batch);
      done += batch;
      if (records == perFrame) {
        endFrame();
      }
    }
  }

  private void pack(long[] values, int from, int to) {
    byte[] bytes = payload;
    int bits = format.bits();
    long mask = Bits.mask(bits);
    long used = (long) records * bits;
    int at = (int) (used >>> 3);
    int pending = (int) (used & 7);
    long word = bytes[at] & Bits.mask(pending);
    for (int i = from; i < to; i++) {
      word |= (values[i] & mask) << pending;
      pending += bits;
      Bits.putLong(bytes, at, word);
      at += pending >>> 3;
      word >>>= pending & ~7;
      pending &= 7;
    }
    records += to - from;
  }

  private void endFrame() throws IOException {
    int length = (int) Bits.ceilDiv((long) records * format.bits(), 8);
    boolean marked = untilMark < records;
    frames.write(payload, 0, length, records, marked ? (int) untilMark : Frames.NO_MARK);
    untilMark = marked ? Long.MAX_VALUE : untilMark - records;
    records = 0;
  }

  /** Ends the stream and returns where it lies. */
  public Extent finish() throws IOException {
    if (records > 0) {
      endFrame();
    }
    return frames.finish();
  }
}

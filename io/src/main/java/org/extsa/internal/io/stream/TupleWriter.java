package org.extsa.internal.io.stream;

import java.io.IOException;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.scratch.ScratchFile;

/** Packs batches of numbers into streams, one stream at a time. RAM: a frame and a request. */
public final class TupleWriter {

  private final FrameWriter frames;
  private final byte[] payload;
  private TupleFormat format;
  private int perFrame;
  private int tuples;
  private long untilMark = Long.MAX_VALUE;

  public TupleWriter(TupleFormat format, int requestBytes, boolean compress) {
    this.format = format;
    this.perFrame = format.tuplesPerFrame();
    this.frames = new FrameWriter(format.frameBytes(), requestBytes, compress);
    this.payload = new byte[format.frameBytes() + Bits.SLACK];
  }

  /** Starts a stream of at most {@code maxTuples} in a new slot of the file. */
  public TupleWriter open(ScratchFile file, long maxTuples) {
    frames.open(file, format.bound(maxTuples));
    tuples = 0;
    untilMark = Long.MAX_VALUE;
    return this;
  }

  /** The same for a stream of another format, whose frames are no larger. */
  public TupleWriter open(ScratchFile file, long maxTuples, TupleFormat other) {
    format = other;
    perFrame = other.tuplesPerFrame();
    return open(file, maxTuples);
  }

  /** Marks the tuple that comes {@code ahead} tuples after those written. One mark a stream. */
  public void mark(int ahead) {
    untilMark = (long) tuples + ahead;
  }

  /** Appends the low bits of {@code values[0..count)}. */
  public void write(long[] values, int count) throws IOException {
    for (int done = 0; done < count; ) {
      int batch = Math.min(count - done, perFrame - tuples);
      Packing.pack(values, done, done + batch, payload, usedBits(), format.bits());
      done += added(batch);
    }
  }

  /** Appends {@code values[0..count)}, which must fit the format's 28 bits or fewer. */
  public void write(int[] values, int count) throws IOException {
    if (format.bits() > Packing.PAIR_BITS) {
      throw new IllegalStateException("tuples of " + format.bits() + " bits need longs");
    }
    for (int done = 0; done < count; ) {
      int batch = Math.min(count - done, perFrame - tuples);
      Packing.pack(values, done, done + batch, payload, usedBits(), format.bits());
      done += added(batch);
    }
  }

  /** Appends tuples to a stream of 8-bit tuples. */
  public void write(byte[] values, int from, int count) throws IOException {
    for (int done = 0; done < count; ) {
      int batch = Math.min(count - done, perFrame - tuples);
      System.arraycopy(values, from + done, payload, tuples, batch);
      done += added(batch);
    }
  }

  private long usedBits() {
    return (long) tuples * format.bits();
  }

  private int added(int count) throws IOException {
    tuples += count;
    if (tuples == perFrame) {
      endFrame();
    }
    return count;
  }

  private void endFrame() throws IOException {
    int length = (int) Bits.ceilDiv(usedBits(), 8);
    boolean marked = untilMark < tuples;
    frames.write(payload, 0, length, tuples, marked ? (int) untilMark : Frames.NO_MARK);
    untilMark = marked ? Long.MAX_VALUE : untilMark - tuples;
    tuples = 0;
  }

  /** Ends the stream and returns where it lies. */
  public Extent finish() throws IOException {
    if (tuples > 0) {
      endFrame();
    }
    return frames.finish();
  }
}

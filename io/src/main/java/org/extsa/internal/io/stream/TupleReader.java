package org.extsa.internal.io.stream;

import java.io.IOException;
import org.extsa.internal.io.Bits;

/** Unpacks streams of numbers in batches, one stream at a time. RAM: two frames. */
public final class TupleReader {

  private final Direction direction;
  private final FrameReader frames;
  private final byte[] payload;
  private TupleFormat format;
  private long bit;
  private int left;

  public TupleReader(TupleFormat format, Direction direction) {
    this.format = format;
    this.direction = direction;
    this.frames = new FrameReader(direction, FrameReader.staging(format.frameBytes()));
    this.payload = new byte[format.frameBytes() + Bits.SLACK];
  }

  /** See {@link FrameReader#willOpen}. */
  public void willOpen(Extent stream) {
    frames.willOpen(stream);
  }

  public TupleReader open(Extent stream) {
    frames.open(stream);
    left = 0;
    return this;
  }

  /** Opens a stream of another format, whose frames are no larger. */
  public TupleReader open(Extent stream, TupleFormat other) {
    format = other;
    return open(stream);
  }

  /** Returns the place in a stream that is read backward. */
  public Bookmark bookmark() {
    return frames.bookmark(left);
  }

  /** Opens a stream that is read backward at a {@link #bookmark}. */
  public TupleReader open(Extent stream, Bookmark place) throws IOException {
    open(place.rest(stream));
    if (place.taken() > 0 && nextFrame()) {
      left -= (int) place.taken();
      bit -= place.taken() * format.bits();
    }
    return this;
  }

  /** Reads {@code count} tuples, or all that are left, and returns how many. */
  public int read(long[] target, int offset, int count) throws IOException {
    int done = 0;
    while (done < count && (left > 0 || nextFrame())) {
      int batch = Math.min(count - done, left);
      unpack(target, offset + done, offset + done + batch);
      done += batch;
    }
    return done;
  }

  /** Reads {@code count} tuples, which the stream must have. */
  public void readFully(long[] target, int offset, int count) throws IOException {
    if (read(target, offset, count) != count) {
      throw new IllegalStateException("a stream ended early");
    }
  }

  private boolean nextFrame() throws IOException {
    if (!frames.hasNext()) {
      return false;
    }
    frames.read(payload, 0, format.frameBytes());
    frames.readAhead();
    left = frames.tuples();
    bit = direction == Direction.FORWARD ? 0 : (left - 1L) * format.bits();
    return true;
  }

  private void unpack(long[] target, int from, int to) {
    int step = direction == Direction.FORWARD ? format.bits() : -format.bits();
    Packing.unpack(payload, bit, step, target, from, to);
    bit += (long) (to - from) * step;
    left -= to - from;
  }
}

package org.extsa.internal.io.stream;

import java.io.IOException;
import org.extsa.internal.io.Bits;

/** Reads streams of variable-length numbers, one stream at a time. RAM: two frames. */
public final class VarintReader {
  private final FrameReader frames;
  private final byte[] payload;
  private int at;
  private int length;

  public VarintReader(int frameBytes) {
    this.frames = new FrameReader(Direction.FORWARD, FrameReader.staging(frameBytes));
    this.payload = new byte[frameBytes + Bits.SLACK];
  }

  /** See {@link FrameReader#willOpen}. */
  public void willOpen(Extent stream) {
    frames.willOpen(stream);
  }

  public VarintReader open(Extent stream) {
    frames.open(stream);
    at = 0;
    length = 0;
    return this;
  }

  public boolean hasNext() {
    return at < length || frames.hasNext();
  }

  public long next() throws IOException {
    if (at >= length) {
      refill();
    }
    long value = Varints.get(payload, at);
    at += Varints.lengthAt(payload, at);
    return value;
  }

  /**
   * Reads numbers as gaps, and writes their running sums from {@code base} on, until the stream or
   * {@code target[from..to)} ends. Returns where it stopped.
   */
  public int readSums(long base, long[] target, int from, int to) throws IOException {
    int done = from;
    while (done < to && hasNext()) {
      if (at >= length) {
        refill();
      }
      done = sumFrame(done == from ? base : target[done - 1], target, done, to);
    }
    return done;
  }

  private int sumFrame(long base, long[] target, int from, int to) {
    byte[] bytes = payload;
    int end = length;
    int next = at;
    long sum = base;
    int i = from;
    for (; i < to && next < end; i++) {
      sum += Varints.get(bytes, next);
      target[i] = sum;
      next += Varints.lengthAt(bytes, next);
    }
    at = next;
    return i;
  }

  private void refill() throws IOException {
    do {
      length = frames.read(payload, 0, payload.length - Bits.SLACK);
    } while (length == 0);
    frames.readAhead();
    // Ends a last number that does not end by itself.
    payload[length] = 0;
    at = 0;
  }
}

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
    at += Varints.length(value);
    return value;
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

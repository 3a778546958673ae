package org.extsa.internal.io.stream;

import org.extsa.internal.io.Bits;

/**
 * Unsigned numbers of one width, packed without gaps into frames.
 *
 * @param bits 0 to 56
 * @param frameBytes the most payload in a frame, at least 8
 */
public record TupleFormat(int bits, int frameBytes) {
  public TupleFormat {
    if (bits < 0 || bits > Bits.MAX_PACKED || frameBytes < 8) {
      throw new IllegalArgumentException(bits + " bits in frames of " + frameBytes + " bytes");
    }
    // A cursor must move, so a tuple takes a bit even if it can only be zero.
    bits = Math.max(1, bits);
    frameBytes = Math.max(frameBytes, bits);
  }

  /** A full frame ends with a whole byte, so payloads can be joined by copying. */
  public int tuplesPerFrame() {
    return frameBytes / bits * 8;
  }

  /** Returns the most bytes that a stream of so many tuples takes. */
  public long bound(long tuples) {
    long frames = Bits.ceilDiv(tuples, tuplesPerFrame());
    return Bits.ceilDiv(tuples * bits, 8) + frames * (Frames.OVERHEAD + 1);
  }
}

package org.extsa.internal.io.stream;

import org.extsa.internal.io.Bits;

/**
 * Unsigned numbers of one width, packed without gaps into frames.
 *
 * @param bits 0 to 56
 * @param frameBytes the most payload in a frame, at least 8
 */
public record RecordFormat(int bits, int frameBytes) {
  public RecordFormat {
    if (bits < 0 || bits > Bits.MAX_PACKED || frameBytes < 8) {
      throw new IllegalArgumentException(bits + " bits in frames of " + frameBytes + " bytes");
    }
    // A cursor must move, so a record takes a bit even if it can only be zero.
    bits = Math.max(1, bits);
    frameBytes = Math.max(frameBytes, bits);
  }

  /** A full frame ends with a whole byte, so payloads can be joined by copying. */
  public int recordsPerFrame() {
    return frameBytes / bits * 8;
  }

  /** Returns the most bytes that a stream of so many records takes. */
  public long bound(long records) {
    long frames = Bits.ceilDiv(records, recordsPerFrame());
    return Bits.ceilDiv(records * bits, 8) + frames * (Frames.OVERHEAD + 1);
  }
}

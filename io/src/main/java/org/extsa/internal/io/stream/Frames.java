package org.extsa.internal.io.stream;

import org.extsa.internal.io.Checksums;

/**
 * The layout of a frame, all numbers 32-bit little-endian.
 *
 * <pre>
 * size | tuples | mark | payload | checksum | size
 * </pre>
 *
 * <p>{@code size} is the payload's stored length, with the top bit set if it is an LZ4 block. It
 * stands at both ends, so that a stream can be read either way. {@code mark} is the index of one
 * flagged tuple, or -1. The checksum is the CRC-32C of all before it plus a hash of the frame's
 * position, so that a frame in the wrong place fails too.
 */
public final class Frames {
  /** The bytes that a frame adds to its payload. */
  public static final int OVERHEAD = 20;

  static final int HEADER = 12;
  static final int COMPRESSED = 1 << 31;
  static final int NO_MARK = -1;

  private Frames() {}

  /** Returns the most that a stream takes if all its frames but one hold {@code leastPayload}. */
  public static long bound(long payloadBytes, int leastPayload) {
    return payloadBytes + (payloadBytes / leastPayload + 1) * OVERHEAD;
  }

  static int checksum(byte[] frame, int offset, int storedBytes, long position) {
    return Checksums.of(frame, offset, HEADER + storedBytes) + Long.hashCode(position);
  }
}

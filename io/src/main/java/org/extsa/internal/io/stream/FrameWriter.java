package org.extsa.internal.io.stream;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.scratch.ScratchFile;
import org.jspecify.annotations.Nullable;

/**
 * Writes streams of frames, one stream at a time, gathering small frames into large requests.
 *
 * <p>RAM: {@link #memory}.
 */
public final class FrameWriter {
  /** Below this ratio LZ4 costs as much time as the smaller writes save. */
  private static final int PAYING_RATIO = 5;

  /** After a frame on which it did not pay, this many are stored without a try. */
  private static final int FRAMES_SKIPPED = 31;

  private final byte[] buffer;
  private final boolean compress;
  private @Nullable ScratchFile file;
  private long start;
  private long flushed;
  private long limit;
  private int filled;
  private int skip;

  /**
   * Makes a writer of payloads up to {@code maxPayload} that gathers up to {@code requestBytes}.
   */
  public FrameWriter(int maxPayload, int requestBytes, boolean compress) {
    this.buffer = new byte[memory(maxPayload, requestBytes)];
    this.compress = compress;
  }

  public static int memory(int maxPayload, int requestBytes) {
    return Math.max(roomFor(maxPayload), requestBytes);
  }

  /** LZ4 wants room for its worst case, which is a little longer than its input. */
  private static int roomFor(int payload) {
    return payload + payload / 255 + 16 + Frames.OVERHEAD;
  }

  /** Starts a stream in a new slot of {@code maxBytes}. */
  public void open(ScratchFile target, long maxBytes) {
    open(target, target.reserve(maxBytes), maxBytes);
  }

  /** Starts a stream in a slot that the caller owns. */
  public void open(ScratchFile target, long position, long maxBytes) {
    file = target;
    start = position;
    flushed = position;
    limit = position + maxBytes;
    filled = 0;
  }

  /** Adds a frame without a marked tuple. */
  public void write(byte[] payload, int offset, int length, int tuples) throws IOException {
    write(payload, offset, length, tuples, Frames.NO_MARK);
  }

  void write(byte[] payload, int offset, int length, int tuples, int mark) throws IOException {
    if (filled + roomFor(length) > buffer.length) {
      flush();
    }
    int at = filled + Frames.HEADER;
    int size = length;
    if (compress && --skip < 0) {
      int packed = Lz4.COMPRESSOR.compress(payload, offset, length, buffer, at, buffer.length - at);
      size = packed < length ? packed | Frames.COMPRESSED : length;
      skip = packed < length / PAYING_RATIO ? 0 : FRAMES_SKIPPED;
    }
    if (size == length) {
      System.arraycopy(payload, offset, buffer, at, length);
    }
    int stored = size & ~Frames.COMPRESSED;
    Bits.putInt(buffer, filled, size);
    Bits.putInt(buffer, filled + 4, tuples);
    Bits.putInt(buffer, filled + 8, mark);
    Bits.putInt(buffer, at + stored, Frames.checksum(buffer, filled, stored, position()));
    Bits.putInt(buffer, at + stored + 4, size);
    filled += stored + Frames.OVERHEAD;
  }

  /** Returns where in the file the next frame goes. */
  public long position() {
    return flushed + filled;
  }

  /** Ends the stream and returns where it lies. */
  public Extent finish() throws IOException {
    flush();
    return new Extent(requireNonNull(file), start, flushed);
  }

  private void flush() throws IOException {
    if (position() > limit) {
      throw new IllegalStateException("a stream outgrew its slot of " + (limit - start) + " bytes");
    }
    if (filled > 0) {
      requireNonNull(file).write(flushed, buffer, 0, filled);
    }
    flushed += filled;
    filled = 0;
  }
}

package org.extsa.internal.io.stream;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import org.extsa.internal.io.scratch.ScratchFile;
import org.jspecify.annotations.Nullable;

/** Writes streams of variable-length numbers, one stream at a time. RAM: a frame. */
public final class VarintWriter {
  /** The smallest frame that is at least half full when the next number may not fit. */
  public static final int MIN_FRAME_BYTES = 2 * Varints.MAX_BYTES;

  /** Far more than any stream; it only sizes a slot in a file that holds nothing else. */
  private static final long MAX_NUMBERS = 1L << 40;

  private final FrameWriter frames;
  private final byte[] payload;
  private @Nullable ScratchFile file;
  private long start;
  private long position;
  private long limit;
  private int filled;
  private int tuples;

  /** Makes a writer that borrows {@code frames} for each frame, so writers may share it. */
  public VarintWriter(FrameWriter frames, int frameBytes) {
    this.frames = frames;
    this.payload = new byte[frameBytes];
  }

  /** Makes a writer with buffers of its own. RAM: two frames. */
  public VarintWriter(int frameBytes) {
    this(new FrameWriter(frameBytes, 0, false), frameBytes);
  }

  /** Starts a stream of at most {@code count} numbers that add up to at most {@code sum}. */
  public VarintWriter open(ScratchFile target, long count, long sum) {
    long maxBytes = Frames.bound(Varints.bound(count, sum), payload.length / 2);
    file = target;
    start = target.reserve(maxBytes);
    position = start;
    limit = start + maxBytes;
    return this;
  }

  /** Starts a stream of any length, which is all that its file will hold. */
  public VarintWriter openAlone(ScratchFile target) {
    return open(target, MAX_NUMBERS, Long.MAX_VALUE);
  }

  public void write(long value) throws IOException {
    if (filled > payload.length - Varints.MAX_BYTES) {
      endFrame();
    }
    filled = Varints.put(payload, filled, value);
    tuples++;
  }

  private void endFrame() throws IOException {
    frames.open(requireNonNull(file), position, limit - position);
    frames.write(payload, 0, filled, tuples);
    position = frames.finish().end();
    filled = 0;
    tuples = 0;
  }

  /** Ends the stream and returns where it lies. */
  public Extent finish() throws IOException {
    if (tuples > 0) {
      endFrame();
    }
    return new Extent(requireNonNull(file), start, position);
  }
}

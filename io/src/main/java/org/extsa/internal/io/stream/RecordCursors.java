package org.extsa.internal.io.stream;

import java.io.IOException;
import java.util.function.IntFunction;
import org.extsa.internal.io.Bits;

/**
 * Reads many streams of numbers in any interleaving, each of them in sequence.
 *
 * <p>RAM: {@link #memory}. All frames lie in one array, so a read costs two dependent loads.
 */
public final class RecordCursors {
  /** The slack after a frame, widened so that the frames do not share their cache sets. */
  private static final int PADDING = 72;

  /** A stream's padding, cursor and frame reader. */
  public static final int BYTES_PER_STREAM = PADDING + 96;

  private final RecordFormat format;
  private final FrameReader[] readers;
  private final byte[] slab;
  private final long mask;
  private final long step;

  /** For each stream, the bit of its next record and the bit at which {@link #stop} is due. */
  private final long[] cursors;

  private final long[] frameEnds;

  public RecordCursors(
      RecordFormat format, Direction direction, int streams, IntFunction<Extent> extents) {
    this.format = format;
    this.readers = new FrameReader[streams];
    this.slab = new byte[Math.multiplyExact(streams, format.frameBytes() + PADDING)];
    this.mask = Bits.mask(format.bits());
    this.step = direction == Direction.FORWARD ? format.bits() : -format.bits();
    this.cursors = new long[2 * streams];
    this.frameEnds = new long[streams];
    byte[] staging = FrameReader.staging(format.frameBytes());
    for (int stream = 0; stream < streams; stream++) {
      readers[stream] = new FrameReader(direction, staging).open(extents.apply(stream));
    }
  }

  public static long memory(int streams, int frameBytes) {
    return (streams + 1L) * (frameBytes + BYTES_PER_STREAM);
  }

  /** Returns a stream's next record, or its complement if it is the marked one. */
  public long next(int stream) throws IOException {
    long bit = cursors[2 * stream];
    if (bit == cursors[2 * stream + 1]) {
      return stop(stream);
    }
    cursors[2 * stream] = bit + step;
    return Bits.unpack(slab, bit, mask);
  }

  /** Returns the place in a stream that is read backward. */
  public Bookmark bookmark(int stream) {
    return readers[stream].bookmark((frameEnds[stream] - cursors[2 * stream]) / step);
  }

  /** Drops a stream's next records. */
  public void skip(int stream, long count) throws IOException {
    for (long i = 0; i < count; i++) {
      next(stream);
    }
  }

  /** Serves a cursor that stands at the end of its frame or at the mark. */
  private long stop(int stream) throws IOException {
    long bit = cursors[2 * stream];
    if (bit != frameEnds[stream]) {
      cursors[2 * stream] = bit + step;
      cursors[2 * stream + 1] = frameEnds[stream];
      return ~Bits.unpack(slab, bit, mask);
    }
    FrameReader reader = readers[stream];
    int offset = stream * (format.frameBytes() + PADDING);
    reader.read(slab, offset, format.frameBytes());
    long base = offset * 8L;
    long first = step > 0 ? base : base + (reader.records() - 1L) * format.bits();
    frameEnds[stream] = first + reader.records() * step;
    cursors[2 * stream] = first;
    cursors[2 * stream + 1] =
        reader.mark() == Frames.NO_MARK
            ? frameEnds[stream]
            : base + (long) reader.mark() * format.bits();
    return next(stream);
  }
}

package org.extsa.internal.io.stream;

import java.io.IOException;
import java.util.function.IntFunction;
import org.extsa.internal.io.Bits;

/**
 * Reads many streams of numbers in any interleaving, each of them in sequence.
 *
 * <p>RAM: a frame and {@link #BYTES_PER_STREAM} for each stream. All frames lie in one array, so a
 * read costs two dependent loads.
 */
public final class TupleCursors {
  /** The gap after a frame, so wide that the frames do not share their cache sets. */
  private static final int PADDING = 72;

  /** A stream's padding, cursor and frame reader. */
  public static final int BYTES_PER_STREAM = PADDING + 104;

  /** A cursor is the bit of the next tuple, and above it the tuples left before a stop, less 1. */
  static final int LEFT_SHIFT = 35;

  static final int LINE_BYTES = 64;

  /** Room at both ends of the frames for what {@link #prefetch} reads. */
  private static final int MARGIN = 3 * LINE_BYTES;

  /** A third of a line, for the average stream. */
  private static final int PREFETCH_INTERVAL_BITS = 160;

  static final long BIT_MASK = (1L << LEFT_SHIFT) - 1;

  private final TupleFormat format;
  private final FrameReader[] readers;
  private final byte[] slab;
  private final long mask;
  private final long step;
  private final long advance;

  /**
   * A negative cursor stands at the end of its frame or at the mark. The length is a power of 2.
   */
  private final long[] cursors;

  private final long[] frameEnds;
  private final byte[] staging;
  private long bitsSincePrefetch;

  /** Keeps the compiler from dropping the loads. */
  @SuppressWarnings("UnusedVariable")
  private int prefetched;

  public TupleCursors(
      TupleFormat format, Direction direction, int streams, IntFunction<Extent> extents) {
    this.format = format;
    this.readers = new FrameReader[streams];
    this.slab = new byte[Math.multiplyExact(streams, format.frameBytes() + PADDING) + 2 * MARGIN];
    this.mask = Bits.mask(format.bits());
    this.step = direction == Direction.FORWARD ? format.bits() : -format.bits();
    this.advance = step - (1L << LEFT_SHIFT);
    this.cursors = new long[1 << Math.max(1, Bits.toCount(streams))];
    this.frameEnds = new long[streams];
    this.staging = FrameReader.staging(format.frameBytes());
    for (int stream = 0; stream < streams; stream++) {
      readers[stream] = new FrameReader(direction, staging).open(extents.apply(stream));
      frameEnds[stream] = 8 * MARGIN;
      cursors[stream] = cursor(frameEnds[stream], 0);
    }
  }

  private static long cursor(long bit, long left) {
    return (left - 1) << LEFT_SHIFT | bit;
  }

  /** Returns a stream's next tuple, or its complement if it is the marked one. */
  public long next(int stream) throws IOException {
    long cursor = cursors[stream];
    if (cursor < 0) {
      return stop(stream);
    }
    cursors[stream] = cursor + advance;
    return Bits.unpack(slab, cursor & BIT_MASK, mask);
  }

  /**
   * Does what {@link #next} does for the streams in the low bits of {@code items[from..to)}, as far
   * as no frame ends and no tuple is marked. Writes each tuple with its stream in the low bits.
   *
   * @return the index of the first item that was not read
   */
  public int nextUntilStop(long[] items, int from, int to, long[] target) {
    long[] states = cursors;
    byte[] frames = slab;
    long tupleMask = mask;
    long stride = advance;
    long streams = states.length;
    int i = from;
    for (; i < to; i++) {
      int stream = (int) items[i] & (states.length - 1);
      long cursor = states[stream];
      if (cursor < 0) {
        break;
      }
      states[stream] = cursor + stride;
      target[i] = Bits.unpack(frames, cursor & BIT_MASK, tupleMask) * streams + stream;
    }
    return i;
  }

  /**
   * Reads a stream's next tuples into {@code target[from..to)} while their bits above {@code
   * lowBits} equal {@code high}, as far as no frame ends and none is marked. Returns where it
   * stopped.
   */
  public int nextWhileHigh(int stream, long high, int lowBits, long[] target, int from, int to) {
    long cursor = cursors[stream];
    int i = from;
    for (; i < to && cursor >= 0; i++, cursor += advance) {
      long tuple = Bits.unpack(slab, cursor & BIT_MASK, mask);
      if (tuple >>> lowBits != high) {
        break;
      }
      target[i] = tuple;
    }
    cursors[stream] = cursor;
    return i;
  }

  /**
   * * Told of so many coming reads, now and then loads the cache lines ahead of all cursors. Those
   * misses overlap; one met in the middle of the reads stalls them all.
   */
  public void prefetch(int reads) {
    bitsSincePrefetch += (long) reads * format.bits();
    if (bitsSincePrefetch < (long) PREFETCH_INTERVAL_BITS * readers.length) {
      return;
    }
    bitsSincePrefetch = 0;
    int line = step > 0 ? LINE_BYTES : -LINE_BYTES;
    int sum = 0;
    for (int stream = 0; stream < readers.length; stream++) {
      int at = (int) ((cursors[stream] & BIT_MASK) >>> 3);
      sum += slab[at + line] + slab[at + 2 * line];
    }
    prefetched = sum;
    long room = readers[0].readAheadBytes();
    for (int stream = 0; room > 0 && stream < readers.length; stream++) {
      announceIfEnding(stream, 0, room);
    }
  }

  /** Announces a stream's next frame so late that the frames of all streams fit the room. */
  private void announceIfEnding(int stream, long expectedReads, long room) {
    long near = Math.min(format.tuplesPerFrame(), room * 4 / format.bits() / readers.length);
    if (cursors[stream] >> LEFT_SHIFT < near + expectedReads) {
      readers[stream].readAhead();
    }
  }

  /** Returns a buffer for a thread that calls {@link #lend}. */
  public byte[] newStaging() {
    return new byte[staging.length];
  }

  /** Returns the bytes that {@link #lend} needs for so many tuples. */
  public int roomFor(int count) {
    return (int) ((long) count * format.bits() >>> 3) + 2;
  }

  /**
   * Copies a stream's next tuples, still packed, to {@code target} at {@code offset}. Threads may
   * do so at once for different streams.
   *
   * @param count at least 1, and less than {@link Loans#MAX_TUPLES}
   * @return the place of the first, for {@link Loans}
   */
  public long lend(int stream, int count, byte[] target, int offset, byte[] ownStaging)
      throws IOException {
    int at = step > 0 ? offset : offset + roomFor(count);
    long first = 0;
    long beforeMark = Loans.MAX_TUPLES;
    for (int done = 0; done < count; ) {
      if ((cursors[stream] & BIT_MASK) == frameEnds[stream]) {
        refill(stream, ownStaging);
      }
      long bit = cursors[stream] & BIT_MASK;
      long beforeStop = (cursors[stream] >> LEFT_SHIFT) + 1;
      long left = bit + beforeStop * step == frameEnds[stream] ? beforeStop : leftInFrame(stream);
      int taken = (int) Math.min(count - done, left);
      long low = step > 0 ? bit : bit + (taken - 1) * step;
      int from = (int) (low >>> 3);
      int length = (int) ((low + (long) taken * format.bits() + 7) >>> 3) - from;
      at -= step > 0 ? 0 : length;
      System.arraycopy(slab, from, target, at, length);
      first = done == 0 ? bit + 8L * (at - from) : first;
      at += step > 0 ? length : 0;
      beforeMark = beforeStop < taken ? done + beforeStop : beforeMark;
      cursors[stream] =
          cursor(bit + taken * step, (beforeStop < taken ? left : beforeStop) - taken);
      done += taken;
    }
    long room = readers[stream].readAheadBytes();
    if (room > 0) {
      announceIfEnding(stream, count, room);
    }
    return cursor(first, beforeMark);
  }

  /** Returns the means to read what {@link #lend} copies. */
  public Loans loans(byte[] lent) {
    return new Loans(lent, mask, advance);
  }

  private long leftInFrame(int stream) {
    return (frameEnds[stream] - (cursors[stream] & BIT_MASK)) / step;
  }

  /** Returns the place in a stream that is read backward. */
  public Bookmark bookmark(int stream) {
    return readers[stream].bookmark(leftInFrame(stream));
  }

  /** Drops a stream's next tuples. */
  public void skip(int stream, long count) throws IOException {
    for (long i = 0; i < count; i++) {
      next(stream);
    }
  }

  /** Serves a cursor that stands at the end of its frame or at the mark. */
  private long stop(int stream) throws IOException {
    long bit = cursors[stream] & BIT_MASK;
    if (bit != frameEnds[stream]) {
      cursors[stream] = cursor(bit + step, (frameEnds[stream] - bit) / step - 1);
      return ~Bits.unpack(slab, bit, mask);
    }
    refill(stream, staging);
    return next(stream);
  }

  private void refill(int stream, byte[] through) throws IOException {
    FrameReader reader = readers[stream];
    int offset = MARGIN + stream * (format.frameBytes() + PADDING);
    reader.read(slab, offset, format.frameBytes(), through);
    long base = offset * 8L;
    long first = step > 0 ? base : base + (reader.tuples() - 1L) * format.bits();
    long mark = base + (long) reader.mark() * format.bits();
    frameEnds[stream] = first + reader.tuples() * step;
    cursors[stream] =
        cursor(first, reader.mark() == Frames.NO_MARK ? reader.tuples() : (mark - first) / step);
  }
}

package org.extsa.internal.io.stream;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import net.jpountz.lz4.LZ4Exception;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.DamagedFileException;
import org.extsa.internal.io.scratch.ScratchFile;
import org.jspecify.annotations.Nullable;

/**
 * Reads a stream frame by frame, one request each. It owns no buffer, so that thousands of readers
 * on one thread can share theirs.
 */
public final class FrameReader {

  private static final int UNKNOWN = -1;

  private final Direction direction;
  private final byte[] staging;
  private @Nullable ScratchFile file;
  private long start;
  private long end;
  private long frameEnd;
  private int nextStored = UNKNOWN;
  private int tuples;
  private int mark;

  /** Whether the next frame is being read ahead. */
  private boolean announced;

  /** Makes a reader that is at the end of nothing; {@code staging} is from {@link #staging}. */
  public FrameReader(Direction direction, byte[] staging) {
    this.direction = direction;
    this.staging = staging;
  }

  /** Returns a buffer for one frame and the size of the next. */
  public static byte[] staging(int maxPayload) {
    return new byte[maxPayload + Frames.OVERHEAD + 4];
  }

  public FrameReader open(Extent stream) {
    return open(stream.file(), stream.start(), stream.end());
  }

  public FrameReader open(ScratchFile source, long from, long to) {
    file = source;
    start = from;
    end = to;
    frameEnd = to;
    tuples = 0;
    announced = false;
    nextStored = UNKNOWN;
    return this;
  }

  public boolean hasNext() {
    return start < end;
  }

  /** Returns the place of a backward reader that has so many tuples of its frame left. */
  Bookmark bookmark(long left) {
    return left == 0 ? new Bookmark(end, 0) : new Bookmark(frameEnd, tuples - left);
  }

  /** Returns the number of tuples in the frame last read. */
  public int tuples() {
    return tuples;
  }

  int mark() {
    return mark;
  }

  long readAheadBytes() {
    return file == null ? 0 : file.readAheadBytes();
  }

  /** Announces the first frame of a stream that a reader like this one will open. */
  public void willOpen(Extent stream) {
    if (stream.file().readAheadBytes() > 0) {
      new FrameReader(direction, staging).open(stream).readAhead();
    }
  }

  /** Announces the next frame, if there is one. */
  public void readAhead() {
    if (!announced && hasNext()) {
      announced = requireNonNull(file).willRead(nextPosition(), nextLength());
    }
  }

  private int nextLength() {
    long wanted = nextStored == UNKNOWN ? staging.length : nextStored + Frames.OVERHEAD + 4L;
    return (int) Math.min(Math.min(wanted, staging.length), end - start);
  }

  private long nextPosition() {
    return direction == Direction.FORWARD ? start : end - nextLength();
  }

  /** Decodes the next frame into {@code target} and returns its length. */
  public int read(byte[] target, int offset, int capacity) throws IOException {
    return read(target, offset, capacity, staging);
  }

  /** The same, for a thread that has its own staging buffer, of the same size. */
  int read(byte[] target, int offset, int capacity, byte[] staging) throws IOException {
    ScratchFile source = requireNonNull(file);
    boolean forward = direction == Direction.FORWARD;
    int length = nextLength();
    long position = nextPosition();
    if (length < Frames.OVERHEAD) {
      throw damaged(position, "is missing");
    }
    source.read(position, staging, 0, length);

    int size = Bits.getInt(staging, forward ? 0 : length - 4);
    int stored = size & ~Frames.COMPRESSED;
    if (stored > length - Frames.OVERHEAD) {
      throw damaged(position, "has a wrong size");
    }
    int frameBytes = stored + Frames.OVERHEAD;
    int at = forward ? 0 : length - frameBytes;
    if (Bits.getInt(staging, at) != Bits.getInt(staging, at + frameBytes - 4)
        || Bits.getInt(staging, at + frameBytes - 8)
            != Frames.checksum(staging, at, stored, position + at)) {
      throw damaged(position + at, "fails its checksum");
    }
    tuples = Bits.getInt(staging, at + 4);
    mark = Bits.getInt(staging, at + 8);
    nextStored =
        length < frameBytes + 4
            ? UNKNOWN
            : Bits.getInt(staging, forward ? frameBytes : at - 4) & ~Frames.COMPRESSED;
    announced = false;
    if (forward) {
      start += frameBytes;
    } else {
      frameEnd = end;
      end -= frameBytes;
    }
    return decode(staging, at + Frames.HEADER, size, target, offset, capacity);
  }

  private int decode(byte[] staging, int at, int size, byte[] target, int offset, int capacity)
      throws IOException {
    int stored = size & ~Frames.COMPRESSED;
    if (stored != size) {
      try {
        return Lz4.DECOMPRESSOR.decompress(staging, at, stored, target, offset, capacity);
      } catch (LZ4Exception e) {
        throw damaged(start, "does not decompress");
      }
    }
    if (stored > capacity) {
      throw damaged(start, "has " + stored + " bytes, expected at most " + capacity);
    }
    System.arraycopy(staging, at, target, offset, stored);
    return stored;
  }

  private DamagedFileException damaged(long position, String what) {
    return requireNonNull(file).damagedFrame(position, what);
  }
}

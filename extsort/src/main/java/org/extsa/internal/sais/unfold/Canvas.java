package org.extsa.internal.sais.unfold;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.Mosaic;
import org.extsa.internal.io.scratch.ScratchFile;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.sais.output.Written;
import org.extsa.internal.sais.plan.MemoryPlan;
import org.extsa.internal.sais.plan.SortContext;
import org.extsa.internal.transform.Transform;
import org.extsa.internal.transform.TransformWriter;
import org.jspecify.annotations.Nullable;

/**
 * The array and the transform, which threads write in any order, each entry once. The entries
 * beyond their end, which are the feet of the long stretches, go to a file of their own.
 */
final class Canvas {
  private final @Nullable OpenFile array;
  private final int arrayWidth;
  private final @Nullable TransformWriter transform;
  private final ScratchFile feet;
  private final long leastRank;
  private final long length;
  private final int width;
  private final Mosaic arraySum;
  private final Mosaic feetSum;
  private final MemoryPlan plan;
  private final @Nullable Splitter[] splitters;

  /** What has been written so far. The array's digest holds once that is whole. */
  record State(Written written, ScratchFile feet, int feetChecksum) {}

  /** Makes a canvas that drops the entries below {@code leastRank}. */
  Canvas(
      SortContext context,
      @Nullable OpenFile array,
      BucketMap layout,
      long leastRank,
      State state) {
    this.leastRank = leastRank;
    Transform start = state.written().transform();
    this.plan = context.plan();
    this.array = array;
    this.arrayWidth = context.payload().width();
    this.transform = start == null ? null : new TransformWriter(start, plan.frameBytes());
    this.feet = state.feet();
    this.length = layout.length();
    this.width = layout.code().bytes();
    this.arraySum = new Mosaic(length * arrayWidth, state.written().array().crc32c());
    this.feetSum = new Mosaic(2 * layout.depths().allFeet() * width, state.feetChecksum());
    this.splitters = new Splitter[plan.threads()];
  }

  /** Returns the state, while no thread writes. */
  State state() throws IOException {
    Digest digest = new Digest((length - leastRank) * arrayWidth, arraySum.checksum());
    return new State(
        new Written(digest, transform == null ? null : transform.written()),
        feet,
        feetSum.checksum());
  }

  ScratchFile feet() {
    return feet;
  }

  /**
   * Writes {@link EntryCode coded} entries at a byte of the row of all. With symbols, they must be
   * whole, and have slack after them.
   *
   * @param lane a number that no other thread writes under meanwhile
   */
  void write(int lane, long position, byte[] bytes, int offset, int count) throws IOException {
    int dropped = (int) Math.max(0, Math.min(count, leastRank * width - position));
    writeKept(lane, position + dropped, bytes, offset + dropped, count - dropped);
  }

  private void writeKept(int lane, long position, byte[] bytes, int offset, int count)
      throws IOException {
    int inText = (int) Math.max(0, Math.min(count, length * width - position));
    if (inText > 0 && transform == null) {
      writeArray(position, bytes, offset, inText);
    } else if (inText > 0) {
      splitter(lane).write(position / width, bytes, offset, inText / width);
    }
    if (inText < count) {
      long at = position + inText - length * width;
      feetSum.add(at, bytes, offset + inText, count - inText);
      feet.write(at, bytes, offset + inText, count - inText);
    }
  }

  private void writeArray(long position, byte[] bytes, int offset, int count) throws IOException {
    arraySum.add(position, bytes, offset, count);
    requireNonNull(array).write(position, bytes, offset, count);
  }

  private Splitter splitter(int lane) {
    Splitter own = splitters[lane];
    if (own == null) {
      own = new Splitter(requireNonNull(transform).pen(lane));
      splitters[lane] = own;
    }
    return own;
  }

  /** One thread's means to part entries into positions and symbols. RAM: two frames. */
  private final class Splitter {
    private final TransformWriter.Pen pen;
    private final long[] entries = new long[plan.batch()];
    private final long[] positions = new long[plan.batch()];
    private final int capacity = Math.max(1, 2 * plan.frameBytes() / Math.max(1, arrayWidth));
    private final byte[] buffer = new byte[capacity * arrayWidth + Bits.SLACK];

    Splitter(TransformWriter.Pen pen) {
      this.pen = pen;
    }

    void write(long rank, byte[] bytes, int offset, int count) throws IOException {
      for (int done = 0, held = 0; done < count; ) {
        int taken = Math.min(Math.min(entries.length, capacity - held), count - done);
        split(bytes, offset + done * width, taken);
        pen.write(rank + done, positions, entries, taken);
        done += taken;
        if (array != null) {
          Bits.narrow(positions, 0, taken, 0, buffer, held * arrayWidth, arrayWidth);
          held += taken;
          if (held == capacity || done == count) {
            writeArray((rank + done - held) * arrayWidth, buffer, 0, held * arrayWidth);
            held = 0;
          }
        }
      }
    }

    private void split(byte[] bytes, int offset, int count) {
      Bits.widen(bytes, offset, width, Bits.mask(Byte.SIZE * width), entries, 0, count);
      for (int i = 0; i < count; i++) {
        positions[i] = entries[i] >>> Byte.SIZE;
      }
    }
  }

  /** One thread's buffer, for entries that mostly follow one another. */
  final class Pen {
    private final int lane;
    private final int capacity = Math.max(1, 4 * plan.frameBytes() / width);
    private final byte[] buffer = new byte[capacity * width + Bits.SLACK];
    private long firstRank;
    private int count;

    Pen(int lane) {
      this.lane = lane;
    }

    /** Writes {@code entries[from..to)}, each less {@code shift}, from a rank on. */
    void write(long rank, long[] entries, int from, int to, long shift) throws IOException {
      if (rank != firstRank + count) {
        flush();
        firstRank = rank;
      }
      for (int next = from; next < to; ) {
        int taken = Math.min(to - next, capacity - count);
        Bits.narrow(entries, next, next + taken, -shift, buffer, count * width, width);
        next += taken;
        count += taken;
        if (count == capacity) {
          flush();
        }
      }
    }

    void flush() throws IOException {
      Canvas.this.write(lane, firstRank * width, buffer, 0, count * width);
      firstRank += count;
      count = 0;
    }
  }
}

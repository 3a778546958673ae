package org.extsa.internal.sais.unfold;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicInteger;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.Checksums;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.scratch.ScratchFile;
import org.extsa.internal.sais.output.Target;

/**
 * The array, which threads write in any order, each byte once. The entries beyond its end, which
 * are the feet of the long stretches, go to a file of their own. It keeps the checksums of both.
 */
final class Canvas {
  private final Target target;
  private final ScratchFile feet;
  private final long arrayBytes;
  private final long feetBytes;
  private final AtomicInteger arrayChecksum;
  private final AtomicInteger feetChecksum;

  /** What has been written so far. */
  record State(ScratchFile feet, int arrayChecksum, int feetChecksum) {}

  Canvas(Target target, Layout layout, State state) {
    this.target = target;
    this.feet = state.feet();
    this.arrayBytes = layout.length() * target.width();
    this.feetBytes = 2 * layout.depths().allFeet() * target.width();
    this.arrayChecksum = new AtomicInteger(state.arrayChecksum());
    this.feetChecksum = new AtomicInteger(state.feetChecksum());
  }

  int width() {
    return target.width();
  }

  State state() {
    return new State(feet, arrayChecksum.get(), feetChecksum.get());
  }

  /** Describes the array, once it is whole. */
  Digest array() {
    return new Digest(arrayBytes, arrayChecksum.get());
  }

  void write(long position, byte[] bytes, int offset, int length) throws IOException {
    int inArray = (int) Math.max(0, Math.min(length, arrayBytes - position));
    if (inArray > 0) {
      add(arrayChecksum, Checksums.of(bytes, offset, inArray), arrayBytes - position - inArray);
      target.array().write(position, bytes, offset, inArray);
    }
    if (inArray < length) {
      long at = position + inArray - arrayBytes;
      int rest = length - inArray;
      add(feetChecksum, Checksums.of(bytes, offset + inArray, rest), feetBytes - at - rest);
      feet.write(at, bytes, offset + inArray, rest);
    }
  }

  private static void add(AtomicInteger whole, int part, long bytesAfter) {
    whole.accumulateAndGet(Checksums.followedBy(part, bytesAfter), (sum, next) -> sum ^ next);
  }

  /** One thread's buffer, for entries that mostly follow one another. */
  final class Pen {
    private final byte[] buffer;
    private final int width = target.width();
    private final int capacity;
    private long firstRank;
    private int count;

    Pen(int bufferBytes) {
      this.capacity = Math.max(1, bufferBytes / width);
      this.buffer = new byte[capacity * width + Bits.SLACK];
    }

    /** Writes {@code positions[from..to)}, each less {@code shift}, from a rank on. */
    void write(long rank, long[] positions, int from, int to, long shift) throws IOException {
      if (rank != firstRank + count) {
        flush();
        firstRank = rank;
      }
      for (int next = from; next < to; ) {
        int taken = Math.min(to - next, capacity - count);
        narrow(positions, next, next + taken, shift);
        next += taken;
        count += taken;
        if (count == capacity) {
          flush();
        }
      }
    }

    private void narrow(long[] positions, int from, int to, long shift) {
      for (int i = from, at = count * width; i < to; i++, at += width) {
        Bits.putLong(buffer, at, positions[i] - shift);
      }
    }

    void flush() throws IOException {
      Canvas.this.write(firstRank * width, buffer, 0, count * width);
      firstRank += count;
      count = 0;
    }
  }
}

package org.extsa.internal.sais.unfold;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.extsa.internal.io.Bits;
import org.extsa.internal.sais.plan.MemoryPlan;

/**
 * The buffers through which the buckets are filled, each from its end. Threads may use different
 * buckets at once. Writes end at multiples of a buffer's size, so no page is written twice.
 */
final class Outlets {
  /** Where there are few buckets, a buffer is up to so many times what the plan asks for. */
  private static final int MOST_GROWTH = 8;

  /** What writing a byte costs, in copies of it. */
  private static final int COPIES_PER_WRITE = 8;

  private final BucketMap layout;
  private final Canvas canvas;
  private final RareEntries rare;
  private final int largestBuffer;
  private final int rareBuffer;
  private final int slabBytes;
  private final byte[] slab;
  private final Outlet[] outlets;
  private final int[] owners;
  private final long[] sizes;

  /** The cost of each bucket that will be written, above its number. */
  private final long[] writers;

  private int count;

  Outlets(MemoryPlan plan, BucketMap layout, Canvas canvas, RareEntries rare) {
    int ranges = layout.ranges().count();
    int direct = layout.frequent().mostInASlice();
    this.layout = layout;
    this.canvas = canvas;
    this.rare = rare;
    this.largestBuffer = MOST_GROWTH * plan.unfolding().bufferBytes();
    int forRange = layout.bufferBytes() / BucketMap.BYTES_PER_RANGE_BYTE / Math.max(1, ranges);
    this.rareBuffer = Math.min(largestBuffer, Integer.highestOneBit(forRange));
    this.slabBytes =
        (int)
            Math.min(
                layout.bufferBytes(), (long) ranges * rareBuffer + (long) direct * largestBuffer);
    this.slab = new byte[slabBytes + Bits.SLACK];
    this.outlets = new Outlet[ranges + direct];
    this.owners = new int[outlets.length];
    this.sizes = new long[outlets.length];
    this.writers = new long[outlets.length];
    for (; count < ranges; count++) {
      outlets[count] = new Outlet(count, count * rareBuffer, rareBuffer, rare.end(count));
    }
  }

  /** Returns the most buckets of a slice. */
  int most() {
    return outlets.length;
  }

  int count() {
    return count;
  }

  /** Opens the buckets of these frequent endings, once those of the last slice are flushed. */
  void open(int[] frequent) {
    int ranges = layout.ranges().count();
    int first = ranges * rareBuffer;
    int width = layout.code().bytes();
    // The canvas takes entries with symbols apart, so it needs them whole. One needs no buffer.
    int grain = layout.code().hasSymbols() ? width : 1;
    long[] weights =
        Arrays.stream(frequent).mapToLong(i -> layout.frequent().weights()[i]).toArray();
    int[] grains = BufferSizes.of(weights, (slabBytes - first) / grain, largestBuffer / grain);
    count = ranges + frequent.length;
    for (int i = 0; i < frequent.length; first += grain * grains[i++]) {
      long end = layout.frequent().ranks()[frequent[i]] + weights[i];
      outlets[ranges + i] = new Outlet(-1, first, grain * grains[i], end * width);
    }
  }

  /**
   * Shares out the buckets so that each part has about as much to copy and write. The heaviest are
   * often neighbours, so each goes to the part that has least.
   */
  void share(List<Piece.Groups> pieces, int parts) {
    long[] loads = new long[parts];
    Arrays.fill(sizes, 0, count, 0);
    for (Piece.Groups groups : pieces) {
      for (int bucket = 0; bucket < count; bucket++) {
        sizes[bucket] += groups.to()[bucket] - groups.from()[bucket];
      }
    }
    int writing = 0;
    for (int bucket = 0; bucket < count; bucket++) {
      long written = outlets[bucket].writtenBy(sizes[bucket]);
      owners[bucket] = bucket % parts;
      if (written == 0) {
        loads[bucket % parts] += sizes[bucket];
      } else {
        writers[writing++] =
            (sizes[bucket] + COPIES_PER_WRITE * written) << Character.SIZE | bucket;
      }
    }
    Arrays.sort(writers, 0, writing);
    while (--writing >= 0) {
      int least = 0;
      for (int part = 1; part < parts; part++) {
        least = loads[part] < loads[least] ? part : least;
      }
      loads[least] += writers[writing] >>> Character.SIZE;
      owners[(char) writers[writing]] = least;
    }
  }

  /** Puts the groups of a part's {@link #share} of the buckets before what those buckets have. */
  void prepend(List<Piece.Groups> pieces, int part) throws IOException {
    for (int bucket = 0; bucket < count; bucket++) {
      for (int i = 0; owners[bucket] == part && i < pieces.size(); i++) {
        Piece.Groups groups = pieces.get(i);
        outlets[bucket].prepend(part, groups.bytes(), groups.from()[bucket], groups.to()[bucket]);
      }
    }
  }

  /** Empties a thread's share of the buffers, from a bucket on. */
  void flush(int first, int part, int parts) throws IOException {
    for (int bucket = first + part; bucket < count; bucket += parts) {
      outlets[bucket].flush(part);
    }
  }

  /** Returns where the written part of each flushed bucket starts. */
  long[] places() {
    return Arrays.stream(outlets, 0, count).mapToLong(outlet -> outlet.end).toArray();
  }

  /** Goes on from the {@link #places} of the first so many buckets. */
  void resume(long[] places, int buckets) {
    for (int bucket = 0; bucket < buckets; bucket++) {
      outlets[bucket].moveTo(places[bucket]);
    }
  }

  /** A buffer stands for the aligned piece of its file in which the unwritten part ends. */
  private final class Outlet {
    /** The range of rare endings, or -1. */
    private final int range;

    private final int base;
    private final int size;
    private long end;
    private int filled;

    /** The bytes of that piece up to {@link #end}. */
    private int span;

    Outlet(int range, int base, int size, long end) {
      this.range = range;
      this.base = base;
      this.size = size;
      moveTo(end);
    }

    void moveTo(long newEnd) {
      end = newEnd;
      span = Math.floorMod(end - 1, size) + 1;
    }

    /** Returns the bytes that are written if so many are prepended. */
    long writtenBy(long bytes) {
      long over = filled + bytes - span;
      return over < 0 ? 0 : span + over - over % size;
    }

    void prepend(int lane, byte[] bytes, int from, int to) throws IOException {
      for (int left = to - from, taken; left > 0; left -= taken) {
        int room = span - filled;
        if (filled == 0 && left >= room) {
          taken = left - (left - room) % size;
          write(lane, bytes, from + left - taken, taken);
        } else {
          taken = Math.min(room, left);
          System.arraycopy(bytes, from + left - taken, slab, base + room - taken, taken);
          filled += taken;
          if (taken == room) {
            flush(lane);
          }
        }
      }
    }

    void flush(int lane) throws IOException {
      if (filled > 0) {
        write(lane, slab, base + span - filled, filled);
        filled = 0;
      }
    }

    private void write(int lane, byte[] bytes, int offset, int length) throws IOException {
      moveTo(end - length);
      if (range < 0) {
        canvas.write(lane, end, bytes, offset, length);
      } else {
        rare.write(range, end, bytes, offset, length);
      }
    }
  }
}

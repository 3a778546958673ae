package org.extsa.internal.index.permute;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.scratch.Scratch;
import org.extsa.internal.io.scratch.ScratchFile;
import org.extsa.internal.io.stream.Direction;
import org.extsa.internal.io.stream.FrameReader;
import org.extsa.internal.io.stream.FrameWriter;
import org.extsa.internal.io.stream.Frames;
import org.jspecify.annotations.Nullable;

/**
 * Distributes tuples of one or two numbers to buckets on disk, keeping their order. Each of several
 * writers has a file for each bucket, so that a bucket is freed as soon as it is read.
 */
public final class Buckets {
  private final ScratchFile[] files;
  private final int buckets;
  private final int firstBytes;
  private final int secondBytes;
  private final int tupleBytes;
  private final int pageBytes;

  /** Makes empty buckets, for tuples whose numbers have so many bytes. The second may have none. */
  public Buckets(
      Scratch scratch,
      String name,
      int writers,
      int buckets,
      int pageBytes,
      int firstBytes,
      int secondBytes) {
    this.files = new ScratchFile[writers * buckets];
    this.buckets = buckets;
    this.firstBytes = firstBytes;
    this.secondBytes = secondBytes;
    this.tupleBytes = firstBytes + secondBytes;
    this.pageBytes = Math.max(1, pageBytes / tupleBytes) * tupleBytes;
    Arrays.setAll(files, stream -> scratch.createInTurn(name + "-" + stream, stream));
  }

  int count() {
    return buckets;
  }

  public int writers() {
    return files.length / buckets;
  }

  /** Returns a writer for one thread. RAM: a page for each bucket. */
  public Writer writer(int writer) {
    return new Writer(writer);
  }

  /** Returns a reader for one thread. RAM: two pages, and a batch for each number. */
  public Reader reader(int batch) {
    return new Reader(batch);
  }

  /**
   * Sets {@code values[first]} to {@code second} for each tuple of a bucket, all others to -1, and
   * frees it.
   */
  public void scatter(Reader reader, int bucket, long[] values) throws IOException {
    Arrays.fill(values, -1);
    for (int writer = 0; writer < writers(); writer++) {
      reader.open(writer, bucket);
      for (int count; (count = reader.read()) > 0; ) {
        for (int i = 0; i < count; i++) {
          values[(int) reader.firsts[i]] = reader.seconds[i];
        }
      }
    }
    delete(bucket);
  }

  /**
   * Adds the first numbers of a bucket's tuples to {@code set}, scatters any values, and frees it.
   */
  void gather(Reader reader, int bucket, BitSet set, long @Nullable [] values) throws IOException {
    for (int writer = 0; writer < writers(); writer++) {
      reader.open(writer, bucket);
      for (int count; (count = reader.read()) > 0; ) {
        for (int i = 0; i < count; i++) {
          set.set((int) reader.firsts[i]);
          if (values != null) {
            values[(int) reader.firsts[i]] = reader.seconds[i];
          }
        }
      }
    }
    delete(bucket);
  }

  public void delete(int bucket) throws IOException {
    for (int writer = 0; writer < writers(); writer++) {
      delete(writer, bucket);
    }
  }

  void delete(int writer, int bucket) throws IOException {
    files[writer * buckets + bucket].delete();
  }

  /** Adds tuples for one thread. */
  public final class Writer {
    /** Room for the last word written, widened so that pages do not share their cache sets. */
    private static final int PADDING = 72;

    private final int firstFile;
    private final int secondAt = firstBytes;
    private final int stride = pageBytes + PADDING;
    private final byte[] slab;
    private final int[] filled;
    private final FrameWriter frames = new FrameWriter(pageBytes, 0, false);

    private Writer(int writer) {
      this.firstFile = writer * buckets;
      this.slab = new byte[Math.multiplyExact(buckets, stride)];
      this.filled = new int[buckets];
    }

    public void add(int bucket, long first, long second) throws IOException {
      int used = filled[bucket];
      int at = bucket * stride + used;
      Bits.putLong(slab, at, first);
      Bits.putLong(slab, at + secondAt, second);
      filled[bucket] = used + tupleBytes;
      if (used + tupleBytes == pageBytes) {
        spill(bucket);
      }
    }

    /** Adds the low bits of each value, as a tuple of one number, to the bucket above those. */
    public void addPositions(long[] positions, int count, int bucketBits) throws IOException {
      for (int i = 0; (i = addUntilFull(positions, i, count, bucketBits)) < count; i++) {
        spill((int) (positions[i] >>> bucketBits));
      }
    }

    private int addUntilFull(long[] positions, int from, int to, int bucketBits) {
      long offsetMask = Bits.mask(bucketBits);
      int i = from;
      for (; i < to; i++) {
        int bucket = (int) (positions[i] >>> bucketBits);
        int used = filled[bucket];
        Bits.putLong(slab, bucket * stride + used, positions[i] & offsetMask);

        filled[bucket] = used + tupleBytes;
        if (used + tupleBytes == pageBytes) {
          break;
        }
      }
      return i;
    }

    private void spill(int bucket) throws IOException {
      frames.open(files[firstFile + bucket], filled[bucket] + Frames.OVERHEAD);
      frames.write(slab, bucket * stride, filled[bucket], 0);
      frames.finish();
      filled[bucket] = 0;
    }

    public void finish() throws IOException {
      for (int bucket = 0; bucket < filled.length; bucket++) {
        if (filled[bucket] > 0) {
          spill(bucket);
        }
      }
    }
  }

  /** Reads what one writer gave one bucket, in batches. */
  public final class Reader {
    /** The numbers of the tuples last read. */
    public final long[] firsts;

    public final long[] seconds;

    private final FrameReader frames =
        new FrameReader(Direction.FORWARD, FrameReader.staging(pageBytes));
    private final byte[] page = new byte[pageBytes + Bits.SLACK];
    private int at;
    private int end;

    private Reader(int batch) {
      this.firsts = new long[batch];
      this.seconds = new long[batch];
    }

    public Reader open(int writer, int bucket) {
      ScratchFile file = files[writer * buckets + bucket];
      frames.open(file, 0, file.bytes());
      at = 0;
      end = 0;
      return this;
    }

    /** Reads a batch and returns its size; 0 means the end. */
    public int read() throws IOException {
      if (at == end && frames.hasNext()) {
        end = frames.read(page, 0, pageBytes);

        at = 0;
      }
      int count = Math.min(firsts.length, (end - at) / tupleBytes);
      decode(firsts, 0, firstBytes, count);
      decode(seconds, firstBytes, secondBytes, count);
      at += count * tupleBytes;
      return count;
    }

    private void decode(long[] target, int offset, int width, int count) {
      if (width > 0) {
        Bits.widen(page, at + offset, tupleBytes, Bits.mask(8 * width), target, 0, count);
      }
    }
  }
}

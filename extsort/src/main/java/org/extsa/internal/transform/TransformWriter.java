package org.extsa.internal.transform;

import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.Mosaic;

/** Fills a {@link Transform}. Threads write ranks in any order, each once, and each with a pen. */
public final class TransformWriter {
  private final Transform start;
  private final Transform.Shape shape;
  private final int numberBytes;
  private final int bufferBytes;
  private final Mosaic symbols;
  private final Mosaic samples;
  private final AtomicLong sampled;
  private final Map<Integer, Pen> pens = new ConcurrentHashMap<>();
  private volatile long primary;

  /** Goes on from what has been written. RAM: a buffer and a quarter for each pen. */
  public TransformWriter(Transform start, int bufferBytes) {
    this.start = start;
    this.shape = start.shape();
    this.numberBytes = Transform.numberBytes(shape.length());
    this.bufferBytes = bufferBytes;
    this.symbols = new Mosaic(shape.allSymbolBytes(), start.symbolsChecksum());
    this.samples = new Mosaic(shape.allSampleBytes(), start.samplesChecksum());
    this.sampled = new AtomicLong(start.sampled());
    this.primary = start.primary();
  }

  /** Returns the pen of a number, which one thread uses at a time. */
  public Pen pen(int number) {
    return pens.computeIfAbsent(number, absent -> new Pen());
  }

  /** Empties the pens, which must be at rest, and returns all that has been written. */
  public Transform written() throws IOException {
    for (Pen pen : pens.values()) {
      pen.flushSymbols();
      pen.flushSamples();
    }
    return new Transform(
        shape,
        start.symbols(),
        symbols.checksum(),
        start.samples(),
        samples.checksum(),
        sampled.get(),
        primary);
  }

  /** Buffers for ranks that mostly follow one another. */
  public final class Pen {
    private final int width = shape.symbolBytes();
    private final int capacity = Math.max(1, bufferBytes / width);
    private final byte[] buffer = new byte[capacity * width + Bits.SLACK];
    private final int mostPairs = 1 + (shape.sampleStep() == 0 ? 0 : bufferBytes / 8 / numberBytes);
    private final byte[] pairs = new byte[mostPairs * 2 * numberBytes + Bits.SLACK];
    private long firstRank;
    private int held;
    private int heldPairs;

    private Pen() {}

    /**
     * Writes so many suffixes from a rank on.
     *
     * @param positions without samples, it only matters which is 0
     * @param before the symbol before each, in its low bytes
     */
    public void write(long rank, long[] positions, long[] before, int count) throws IOException {
      if (rank != firstRank + held) {
        flushSymbols();
        firstRank = rank;
      }
      for (int next = 0, taken; next < count; next += taken) {
        taken = Math.min(count - next, capacity - held);
        narrow(before, next, next + taken);
        held += taken;
        if (held == capacity) {
          flushSymbols();
        }
      }
      // Without a step all bits are set, and only position 0 is found.
      long mask = shape.sampleStep() - 1L;
      for (int i = 0; (i = nextMultiple(positions, i, count, mask)) < count; i++) {
        sample(rank + i, positions[i]);
      }
    }

    private void narrow(long[] before, int from, int to) {
      for (int i = from, at = held * width; i < to; i++, at += width) {
        Bits.putInt(buffer, at, (int) before[i]);
      }
    }

    private static int nextMultiple(long[] positions, int from, int to, long mask) {
      int i = from;
      while (i < to && (positions[i] & mask) != 0) {
        i++;
      }
      return i;
    }

    private void sample(long rank, long position) throws IOException {
      if (position == 0) {
        primary = rank + 1;
      }
      if (shape.sampleStep() > 0) {
        Bits.putLong(pairs, 2 * heldPairs * numberBytes, rank);
        Bits.putLong(pairs, (2 * heldPairs + 1) * numberBytes, position);
        if (++heldPairs == mostPairs) {
          flushSamples();
        }
      }
    }

    private void flushSymbols() throws IOException {
      long offset = firstRank * width;
      int bytes = held * width;
      symbols.add(offset, buffer, 0, bytes);
      for (int done = 0, piece; done < bytes; done += piece) {
        piece = Math.min(bytes - done, shape.restOfChunk(offset + done));
        start.symbols().write(shape.position(offset + done), buffer, done, piece);
      }
      firstRank += held;
      held = 0;
    }

    private void flushSamples() throws IOException {
      if (heldPairs > 0) {
        long offset = sampled.getAndAdd(heldPairs) * 2 * numberBytes;
        samples.add(offset, pairs, 0, heldPairs * 2 * numberBytes);
        start.samples().write(offset, pairs, 0, heldPairs * 2 * numberBytes);
        heldPairs = 0;
      }
    }
  }
}

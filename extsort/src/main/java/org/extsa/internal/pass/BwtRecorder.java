package org.extsa.internal.pass;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.OpenFile;
import org.extsa.internal.io.ScratchFile;
import org.extsa.internal.io.stream.Direction;
import org.extsa.internal.io.stream.Extent;
import org.extsa.internal.io.stream.NumberWriter;
import org.extsa.internal.io.stream.RecordFormat;
import org.extsa.internal.io.stream.RecordReader;
import org.extsa.internal.io.stream.RecordWriter;
import org.extsa.internal.io.stream.StateReader;
import org.extsa.internal.io.stream.StateWriter;
import org.extsa.internal.job.Job;
import org.extsa.internal.job.Journal;
import org.extsa.internal.job.Phase;
import org.extsa.internal.queue.ItemLayout;
import org.extsa.internal.queue.MonotoneQueue;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the Burrows-Wheeler transform of a text of bytes. The pass down visits every suffix, from
 * the largest to the smallest, and looks up the byte before it: that is the transform backward.
 */
public final class BwtRecorder {
  private static final String STEP = "bwt";
  private static final int LAST_BYTE = 255;

  private final Job job;
  private final RecordFormat format;
  private @Nullable Recorded recorded;

  private record Recorded(Extent stream, long primary) implements Journal.State {
    @Override
    public void save(StateWriter out) throws IOException {
      out.extent(stream).number(primary);
    }

    static Recorded load(StateReader in) throws IOException {
      return new Recorded(in.extent(), in.number());
    }
  }

  /** Takes over what an earlier process recorded, if its pass down ended. */
  public BwtRecorder(Job job) throws IOException {
    this.job = job;
    this.format = new RecordFormat(Byte.SIZE, job.plan().frameBytes());
    this.recorded = job.journal().find(STEP, Recorded::load);
  }

  /** Starts to note what the pass down looks up, unless an earlier process has done so. */
  @Nullable Tap tap(MonotoneQueue.Successors lookUps, ItemLayout layout, long length) {
    return recorded != null ? null : new Tap(lookUps, layout, length, job.scratch().create(STEP));
  }

  /** Returns the rank of suffix 0, plus one. */
  public long primary() {
    return requireNonNull(recorded).primary();
  }

  /** Writes the transform durably. */
  public Digest writeTo(OpenFile output, long length, double share) throws IOException {
    RecordReader reader =
        new RecordReader(format, Direction.BACKWARD).open(requireNonNull(recorded).stream());
    NumberWriter writer = new NumberWriter(output, 1, job.plan().requestBytes()).open(0);
    long[] batch = new long[job.plan().batch()];
    try (Phase phase = job.monitor().begin(0, STEP, share, length)) {
      for (int count; (count = reader.read(batch, 0, batch.length)) > 0; phase.advance(count)) {
        writer.write(batch, 0, count);
      }
      Digest digest = writer.finish();
      output.sync();
      return digest;
    }
  }

  /** Its calls come in the order of the visits, and from one thread at a time. */
  final class Tap implements MonotoneQueue.Successors {
    private final MonotoneQueue.Successors lookUps;
    private final int keyShift;
    private final RecordWriter writer;
    private final byte[] bytes = new byte[format.frameBytes()];
    private int filled;
    private long unvisited;
    private long primary;

    private Tap(
        MonotoneQueue.Successors lookUps, ItemLayout layout, long length, ScratchFile file) {
      this.lookUps = lookUps;
      this.keyShift = layout.blockBits();
      this.unvisited = length;
      this.writer =
          new RecordWriter(format, job.plan().requestBytes(), job.plan().saving().compresses())
              .open(file, length);
    }

    @Override
    public long next(long item) throws IOException {
      long next = lookUps.next(item);
      note(next);
      return next;
    }

    @Override
    public void next(long[] items, int count, long[] target) throws IOException {
      lookUps.next(items, count, target);
      for (int i = 0; (i = noteUsual(target, i, count)) < count; i++) {
        note(target[i]);
      }
    }

    @Override
    public int nextOutside(int range, long[] items, int from, int to, long[] target, int at) {
      return from;
    }

    /** Returns the index of the first item that finds the buffer full or has no key. */
    private int noteUsual(long[] items, int from, int to) {
      int end = Math.min(to, from + bytes.length - filled);
      int i = from;
      for (; i < end && items[i] >>> keyShift <= LAST_BYTE; i++) {
        bytes[filled + i - from] = (byte) ~(items[i] >>> keyShift);
      }
      filled += i - from;
      unvisited -= i - from;
      return i;
    }

    private void note(long item) throws IOException {
      if (item >>> keyShift > LAST_BYTE) {
        primary = unvisited;
      } else {
        add(~(item >>> keyShift));
      }
      unvisited--;
    }

    private void add(long symbol) throws IOException {
      if (filled == bytes.length) {
        writer.write(bytes, 0, filled);
        filled = 0;
      }
      bytes[filled++] = (byte) symbol;
    }

    /** Ends with the text's last byte, which the transform starts with. */
    void finish(long lastByte) throws IOException {
      add(lastByte);
      writer.write(bytes, 0, filled);
      recorded = new Recorded(writer.finish(), primary);
      job.journal().record(STEP, recorded);
    }
  }
}

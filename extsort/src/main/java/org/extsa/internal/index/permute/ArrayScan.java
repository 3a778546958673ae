package org.extsa.internal.index.permute;

import java.io.IOException;
import org.extsa.internal.io.Causes;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.stream.NumberReader;
import org.extsa.internal.io.stream.NumberWriter;
import org.extsa.internal.operation.Phase;

/** Reads a suffix array by slices, on several threads, as often as is needed. */
public final class ArrayScan {
  private final ArrayContext context;
  private final BucketPlan plan;
  private final Digest[] digests;
  private boolean scanned;

  /** Told a slice's entries, in order. */
  public interface Entries {
    void visit(long firstRank, long[] positions, int count) throws IOException;

    default void endSlice() throws IOException {}
  }

  /** Gives a value for each of a slice's entries. */
  @FunctionalInterface
  public interface Values {
    void read(long[] positions, int count, long[] values) throws IOException;
  }

  /** Yields something for each slice. */
  @FunctionalInterface
  public interface BySlice<T> {
    T of(int slice) throws IOException;
  }

  public ArrayScan(ArrayContext context) {
    this.context = context;
    this.plan = context.plan();
    this.digests = new Digest[plan.slices()];
  }

  /** Visits the slices, on several threads, or with {@code inOrder} one after another. */
  public void run(String name, boolean inOrder, BySlice<Entries> visitors) throws IOException {
    try (Phase phase = context.begin(name)) {
      context
          .monitor()
          .workers()
          .run(
              inOrder ? 1 : plan.slices(),
              plan.slices(),
              () -> slice -> scan(slice, visitors.of(slice), phase));
    }
    scanned = true;
  }

  private void scan(int slice, Entries visitor, Phase phase) throws IOException {
    int width = context.index().width();
    long first = plan.sliceStart(slice);
    long rank = first;
    NumberReader array =
        new NumberReader(context.array(), width, plan.bufferBytes())
            .open(first, plan.sliceStart(slice + 1));
    long[] positions = new long[plan.batch()];
    for (int count; (count = array.read(positions, 0, positions.length)) > 0; rank += count) {
      requirePositions(positions, count, rank);
      visitor.visit(rank, positions, count);
      phase.advance(count);
    }
    Digest digest = new Digest((rank - first) * width, array.checksum());
    if (scanned && !digest.equals(digests[slice])) {
      throw Causes.in(context.array().path(), "changed while it was read");
    }
    digests[slice] = digest;
    visitor.endSlice();
  }

  private void requirePositions(long[] positions, int count, long firstRank) throws IOException {
    long last = plan.length() - 1;
    long flags = 0;
    for (int i = 0; i < count; i++) {
      flags |= positions[i] | (last - positions[i]);
    }
    for (int i = 0; flags < 0 && i < count; i++) {
      if (positions[i] < 0 || positions[i] > last) {
        throw new NotAPermutationException(
            context.array().path(),
            "rank %s holds %s, and the last position is %s"
                .formatted(firstRank + i, Long.toUnsignedString(positions[i]), last),
            firstRank + i);
      }
    }
  }

  /** Returns the position that is ranked before a slice. The empty suffix comes before rank 0. */
  public static long positionBefore(ArrayContext context, int slice) throws IOException {
    long start = context.plan().sliceStart(slice);
    return start == 0
        ? context.plan().length()
        : NumberReader.at(context.array(), context.index().width(), start - 1);
  }

  /** Returns the size and checksum of the array, once it has been read. */
  public Digest digest() {
    return Digest.join(digests);
  }

  /** Writes a value for each rank, in entries of so many bytes. */
  public Digest write(BySlice<Values> columns, OpenFile output, int width) throws IOException {
    Digest[] pieces = new Digest[plan.slices()];
    run(
        "output",
        false,
        slice -> {
          Values column = columns.of(slice);
          long[] values = new long[plan.batch()];
          NumberWriter writer =
              new NumberWriter(output, width, plan.bufferBytes())
                  .open(plan.sliceStart(slice) * width);
          return new Entries() {
            @Override
            public void visit(long firstRank, long[] positions, int count) throws IOException {
              column.read(positions, count, values);
              writer.write(values, 0, count);
            }

            @Override
            public void endSlice() throws IOException {
              pieces[slice] = writer.finish();
            }
          };
        });
    return Digest.join(pieces);
  }
}

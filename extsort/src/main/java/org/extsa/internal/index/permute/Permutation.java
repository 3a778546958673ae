package org.extsa.internal.index.permute;

import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.Causes;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.stream.NumberReader;
import org.extsa.internal.io.stream.NumberWriter;
import org.extsa.internal.operation.Phase;
import org.jspecify.annotations.Nullable;

/**
 * Moves values between the order of ranks and the order of positions, without random I/O.
 *
 * <p>{@link #distribute} sends each entry of the array to the bucket of its position. A {@link
 * Bucket} then answers each entry, in the order that it came, with a value for its position. {@link
 * #scan} reads the array again, and takes each entry's value from the front of its bucket's
 * answers.
 */
public final class Permutation {
  private final ArrayContext context;
  private final BucketPlan plan;
  private final Buckets entries;
  private final @Nullable RankGaps gaps;
  private final long[] startRanks;
  private final Digest[] sliceDigests;

  /** Told a slice's entries, in order. */
  public interface Visitor {
    /** {@code values[k][i]} is the k-th column's answer for {@code positions[i]}. */
    void visit(long firstRank, long[] positions, long[][] values, int count) throws IOException;

    default void endSlice() throws IOException {}
  }

  /** Yields the visitor of a slice. */
  @FunctionalInterface
  public interface Visitors {
    Visitor of(int slice) throws IOException;
  }

  /** One thread's work on the buckets that it is given. */
  @FunctionalInterface
  public interface BucketTask {
    void run(Bucket bucket) throws IOException;
  }

  private Permutation(ArrayContext context, boolean withRanks) {
    this.context = context;
    this.plan = context.plan();
    RankGaps code = withRanks ? new RankGaps(plan) : null;
    this.gaps = code;
    // No other pages are open while these are written.
    this.entries =
        new Buckets(
            context.scratch(),
            "entries",
            plan.slices(),
            plan.buckets(),
            2 * plan.pageBytes(),
            code == null ? plan.offsetBytes() : code.tupleBits() / Byte.SIZE,
            0);
    this.startRanks = new long[plan.buckets()];
    this.sliceDigests = new Digest[plan.slices()];
  }

  /** Reads the array once. With ranks, a loaded bucket knows each position's rank. */
  public static Permutation distribute(ArrayContext context, boolean withRanks) throws IOException {
    Permutation permutation = new Permutation(context, withRanks);
    int slices = context.plan().slices();
    try (Phase phase = context.begin("distribute")) {
      context
          .monitor()
          .workers()
          .run(slices, slices, () -> slice -> permutation.distribute(slice, phase));
    }
    return permutation;
  }

  private void distribute(int slice, Phase phase) throws IOException {
    NumberReader array = openSlice(slice);
    Buckets.Writer writer = entries.writer(slice);
    long[] lastRanks = new long[plan.buckets()];
    long[] tuples = new long[2 * plan.batch()];
    long[] positions = new long[plan.batch()];
    long rank = plan.sliceStart(slice);
    for (int count; (count = array.read(positions, 0, positions.length)) > 0; rank += count) {
      inspect(positions, count, rank);
      if (gaps == null) {
        writer.addPositions(positions, count, plan.bucketBits());
      } else {
        writer.addPositions(
            tuples, gaps.encode(positions, count, rank, lastRanks, tuples), gaps.tupleBits());
      }
      phase.advance(count);
    }
    writer.finish();
    sliceDigests[slice] = digest(slice, array);
  }

  /** Checks that the entries are positions, and notes those that start a bucket. */
  private void inspect(long[] positions, int count, long firstRank) throws IOException {
    long last = plan.length() - 1;
    long offsetMask = Bits.mask(plan.bucketBits());
    long flags = 0;
    for (int i = 0; i < count; i++) {
      flags |= positions[i] | (last - positions[i]) | ((positions[i] & offsetMask) - 1);
    }
    for (int i = 0; flags < 0 && i < count; i++) {
      long position = positions[i];
      if (position < 0 || position > last) {
        throw new NotAPermutationException(
            context.array().path(),
            "rank %s holds %s, and the last position is %s"
                .formatted(firstRank + i, Long.toUnsignedString(position), last),
            firstRank + i);
      } else if ((position & offsetMask) == 0) {
        startRanks[(int) (position >>> plan.bucketBits())] = firstRank + i;
      }
    }
  }

  private NumberReader openSlice(int slice) {
    return new NumberReader(context.array(), context.index().width(), plan.bufferBytes())
        .open(plan.sliceStart(slice), plan.sliceStart(slice + 1));
  }

  private Digest digest(int slice, NumberReader array) {
    long ranks = plan.sliceStart(slice + 1) - plan.sliceStart(slice);
    return new Digest(ranks * context.index().width(), array.checksum());
  }

  /** Returns the size and checksum of the array. */
  public Digest arrayDigest() {
    return Digest.join(sliceDigests);
  }

  /** Returns the rank of a bucket's first position. */
  public long startRank(int bucket) {
    return startRanks[bucket];
  }

  /** Loads every bucket, on several threads. With {@code last}, each is then freed. */
  public void forEachBucket(String name, boolean last, Supplier<BucketTask> tasks)
      throws IOException {
    try (Phase phase = context.begin(name)) {
      context
          .monitor()
          .workers()
          .run(
              plan.workers(),
              plan.length() == 0 ? 0 : plan.buckets(),
              () -> {
                Bucket bucket = new Bucket(context, entries.reader(plan.batch()), gaps);
                BucketTask task = tasks.get();
                return number -> {
                  bucket.load(number);
                  if (last) {
                    entries.delete(number);
                  }
                  task.run(bucket);
                  phase.advance(bucket.size());
                };
              });
    }
  }

  /** Visits the slices, on several threads, or with {@code inOrder} one after another. */
  public void scan(String name, boolean inOrder, List<Answers> columns, Visitors visitors)
      throws IOException {
    try (Phase phase = context.begin(name)) {
      context
          .monitor()
          .workers()
          .run(
              inOrder ? 1 : plan.slices(),
              plan.slices(),
              () -> slice -> scan(slice, columns, visitors.of(slice), phase));
    }
  }

  /** Writes a column in the order of the ranks, in entries of so many bytes. */
  public Digest write(Answers column, OpenFile output, int width) throws IOException {
    Digest[] pieces = new Digest[plan.slices()];
    scan(
        "output",
        false,
        List.of(column),
        slice -> {
          NumberWriter writer = new NumberWriter(output, width, plan.bufferBytes());
          writer.open(plan.sliceStart(slice) * width);
          return new Visitor() {
            @Override
            public void visit(long firstRank, long[] positions, long[][] values, int count)
                throws IOException {
              writer.write(values[0], 0, count);
            }

            @Override
            public void endSlice() throws IOException {
              pieces[slice] = writer.finish();
            }
          };
        });
    return Digest.join(pieces);
  }

  private void scan(int slice, List<Answers> columns, Visitor visitor, Phase phase)
      throws IOException {
    NumberReader array = openSlice(slice);
    List<Answers.Reader> readers = columns.stream().map(column -> column.reader(slice)).toList();
    long[] positions = new long[plan.batch()];
    long[][] values = new long[columns.size()][positions.length];
    long rank = plan.sliceStart(slice);
    for (int count; (count = array.read(positions, 0, positions.length)) > 0; rank += count) {
      inspect(positions, count, rank);
      for (int column = 0; column < values.length; column++) {
        readers.get(column).read(positions, count, values[column]);
      }
      visitor.visit(rank, positions, values, count);
      phase.advance(count);
    }
    if (!digest(slice, array).equals(sliceDigests[slice])) {
      throw Causes.in(context.array().path(), "changed while it was read");
    }
    visitor.endSlice();
  }
}

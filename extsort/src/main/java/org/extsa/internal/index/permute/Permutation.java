package org.extsa.internal.index.permute;

import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.storage.OpenFile;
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
  private final ArrayScan array;

  /** Told a slice's entries, in order. */
  public interface Visitor {
    /** {@code values[k][i]} is the k-th column's answer for {@code positions[i]}. */
    void visit(long firstRank, long[] positions, long[][] values, int count) throws IOException;

    default void endSlice() throws IOException {}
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
    this.array = new ArrayScan(context);
  }

  /** Reads the array once. With ranks, a loaded bucket knows each position's rank. */
  public static Permutation distribute(ArrayContext context, boolean withRanks) throws IOException {
    Permutation permutation = new Permutation(context, withRanks);
    permutation.array.run("distribute", false, slice -> permutation.new Distributor(slice));
    return permutation;
  }

  private final class Distributor implements ArrayScan.Entries {
    private final Buckets.Writer writer;
    private final long[] lastRanks = new long[plan.buckets()];
    private final long[] tuples = new long[2 * plan.batch()];

    Distributor(int slice) {
      this.writer = entries.writer(slice);
    }

    @Override
    public void visit(long firstRank, long[] positions, int count) throws IOException {
      noteStarts(positions, count, firstRank);
      if (gaps == null) {
        writer.addPositions(positions, count, plan.bucketBits());
      } else {
        writer.addPositions(
            tuples, gaps.encode(positions, count, firstRank, lastRanks, tuples), gaps.tupleBits());
      }
    }

    private void noteStarts(long[] positions, int count, long firstRank) {
      long offsetMask = Bits.mask(plan.bucketBits());
      for (int i = 0; i < count; i++) {
        if ((positions[i] & offsetMask) == 0) {
          startRanks[(int) (positions[i] >>> plan.bucketBits())] = firstRank + i;
        }
      }
    }

    @Override
    public void endSlice() throws IOException {
      writer.finish();
    }
  }

  /** Returns the size and checksum of the array. */
  public Digest arrayDigest() {
    return array.digest();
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
  public void scan(
      String name, boolean inOrder, List<Answers> columns, ArrayScan.BySlice<Visitor> visitors)
      throws IOException {
    array.run(
        name,
        inOrder,
        slice -> {
          Visitor visitor = visitors.of(slice);
          List<Answers.Reader> readers =
              columns.stream().map(column -> column.reader(slice)).toList();
          long[][] values = new long[columns.size()][plan.batch()];
          return new ArrayScan.Entries() {
            @Override
            public void visit(long firstRank, long[] positions, int count) throws IOException {
              for (int column = 0; column < values.length; column++) {
                readers.get(column).read(positions, count, values[column]);
              }
              visitor.visit(firstRank, positions, values, count);
            }

            @Override
            public void endSlice() throws IOException {
              visitor.endSlice();
            }
          };
        });
  }

  /** Writes a column in the order of the ranks, in entries of so many bytes. */
  public Digest write(Answers column, OpenFile output, int width) throws IOException {
    return array.write(slice -> column.reader(slice)::read, output, width);
  }
}

package org.extsa.internal.index.derive;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.extsa.internal.format.Product;
import org.extsa.internal.index.permute.Answers;
import org.extsa.internal.index.permute.ArrayContext;
import org.extsa.internal.index.permute.BucketPlan;
import org.extsa.internal.index.permute.Buckets;
import org.extsa.internal.index.permute.Permutation;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.stream.NumberReader;
import org.extsa.internal.io.stream.NumberWriter;
import org.extsa.internal.operation.Shares;

/**
 * The LCP array in external memory, from its irreducible values.
 *
 * <p>If a suffix and the one ranked before it follow the same symbol, their LCP is that of the
 * position before, less one. Only the other, irreducible pairs are compared, by {@link
 * PairMatcher}. The rest are filled in by position, and a {@link Permutation} puts them in order.
 */
public final class Lcp {
  /** The phases of {@link #irreducible}. */
  public static final Shares IRREDUCIBLE_SHARES =
      Shares.of("distribute", 0.19)
          .and("look-up", 0.19)
          .and("find-pairs", 0.19)
          .and("route-pairs", 0.13)
          .and("match-pairs", 0.3);

  /** The phases of {@link #compute}. */
  public static final Shares SHARES = IRREDUCIBLE_SHARES.times(0.8).and("fill", 0.2);

  /** The array in its scan order: for each rank the preceding symbol, and the LCP. */
  public record Columns(Permutation permutation, Answers preceding, Answers lengths) {}

  /** The irreducible values, from which each bucket's follow, and the preceding symbols. */
  public record Irreducible(
      Permutation permutation, Answers preceding, Buckets lengths, long longest, int batch) {
    /** Hands on each bucket with the LCP of each position as its values, and frees it. */
    public void forEachBucket(String name, Supplier<Permutation.BucketTask> tasks)
        throws IOException {
      permutation.forEachBucket(
          name,
          true,
          () -> {
            Buckets.Reader reader = lengths.reader(batch);
            Permutation.BucketTask task = tasks.get();
            return bucket -> {
              lengths.scatter(reader, bucket.number(), bucket.values());
              fill(bucket.values(), bucket.size());
              task.run(bucket);
            };
          });
    }
  }

  private Lcp() {}

  static Product write(ArrayContext context, OpenFile output, int width) throws IOException {
    BucketPlan plan = context.plan();
    Columns columns = compute(context);
    columns.preceding().delete();
    Digest[] pieces = new Digest[plan.slices()];
    columns
        .permutation()
        .scan(
            "output",
            false,
            List.of(columns.lengths()),
            slice -> {
              NumberWriter writer = new NumberWriter(output, width, plan.bufferBytes());
              writer.open(plan.sliceStart(slice) * width);
              return new Permutation.Visitor() {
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
    return new Product(width, Digest.join(pieces), Map.of());
  }

  public static Columns compute(ArrayContext context) throws IOException {
    return compute(context, () -> bucket -> {});
  }

  /** The same, with a task for each thread that may lower the values of a bucket. */
  public static Columns compute(ArrayContext context, Supplier<Permutation.BucketTask> lowering)
      throws IOException {
    Irreducible known = irreducible(context);
    Answers lengths = new Answers(context, "lengths", Bits.toCount(known.longest() + 1));
    known.forEachBucket(
        "fill",
        () -> {
          Permutation.BucketTask lower = lowering.get();
          return bucket -> {
            lower.run(bucket);
            bucket.answer(lengths, 0);
          };
        });
    return new Columns(known.permutation(), known.preceding(), lengths);
  }

  /** Finds and matches the irreducible pairs. */
  public static Irreducible irreducible(ArrayContext context) throws IOException {
    BucketPlan plan = context.plan();
    Permutation permutation = Derivation.distribute(context, false);
    Answers preceding = Bwt.preceding(context, permutation, false);
    Buckets pairs =
        context.newBuckets("pairs", plan.slices(), plan.offsetBytes(), plan.positionBytes());
    permutation.scan(
        "find-pairs",
        false,
        List.of(preceding),
        slice -> new PairFinder(context, slice, pairs.writer(slice)));
    PairMatcher.Matches matches = PairMatcher.match(context, pairs);
    return new Irreducible(
        permutation, preceding, matches.lengths(), matches.longest(), plan.batch());
  }

  /** Replaces each -1 by the value before it, less one. */
  private static void fill(long[] lengths, int size) {
    long previous = 0;
    for (int offset = 0; offset < size; offset++) {
      long known = lengths[offset];
      long reduced = Math.max(0, previous - 1);
      previous = known + ((reduced + 1) & (known >> 63));
      lengths[offset] = previous;
    }
  }

  /**
   * Sends each irreducible suffix, with the one ranked before it, to the bucket of its position.
   * The first of a slice or of a bucket counts as irreducible, which keeps them all independent.
   */
  private static final class PairFinder implements Permutation.Visitor {
    private final Buckets.Writer pairs;
    private final int bucketBits;
    private long previousPosition;
    private long previousSymbol = -1;

    PairFinder(ArrayContext context, int slice, Buckets.Writer pairs) throws IOException {
      long start = context.plan().sliceStart(slice);
      this.pairs = pairs;
      this.bucketBits = context.plan().bucketBits();
      // The empty suffix comes before rank 0.
      this.previousPosition =
          start == 0
              ? context.plan().length()
              : NumberReader.at(context.array(), context.index().width(), start - 1);
    }

    @Override
    public void visit(long firstRank, long[] positions, long[][] values, int count)
        throws IOException {
      long[] symbols = values[0];
      long offsetMask = Bits.mask(bucketBits);
      for (int i = 0; i < count; i++) {
        long offset = positions[i] & offsetMask;
        if (symbols[i] != previousSymbol || offset == 0 || previousPosition == 0) {
          pairs.add((int) (positions[i] >>> bucketBits), offset, previousPosition, 0);
        }
        previousPosition = positions[i];
        previousSymbol = symbols[i];
      }
    }

    @Override
    public void endSlice() throws IOException {
      pairs.finish();
    }
  }
}

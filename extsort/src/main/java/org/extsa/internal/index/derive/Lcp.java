package org.extsa.internal.index.derive;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.extsa.internal.format.Product;
import org.extsa.internal.index.lcp.Matches;
import org.extsa.internal.index.lcp.Phi;
import org.extsa.internal.index.lcp.Relay;
import org.extsa.internal.index.permute.Answers;
import org.extsa.internal.index.permute.ArrayContext;
import org.extsa.internal.index.permute.ArrayScan;
import org.extsa.internal.index.permute.BucketPlan;
import org.extsa.internal.index.permute.Buckets;
import org.extsa.internal.index.permute.Permutation;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.operation.IoTask;
import org.extsa.internal.operation.Shares;

/**
 * The LCP array in external memory, from its irreducible values.
 *
 * <p>If a suffix and the one ranked before it follow the same symbol, their LCP is that of the
 * position before, less one. Only the other, irreducible pairs are compared; see {@link Relay}. The
 * rest are filled in by position, and a {@link Permutation} puts them in order.
 */
public final class Lcp {
  /** The phases of {@link #irreducible}. */
  public static final Shares IRREDUCIBLE_SHARES =
      Shares.of("distribute", 0.19)
          .and("look-up", 0.19)
          .and("find-pairs", 0.19)
          .and("match-pairs", 0.43);

  /** The phases of {@link #compute}. */
  public static final Shares SHARES = IRREDUCIBLE_SHARES.times(0.8).and("fill", 0.2);

  /** The array in its scan order: for each rank the preceding symbol, and the LCP. */
  public record Columns(Permutation permutation, Answers preceding, Answers lengths) {}

  /** The irreducible values, from which each bucket's follow. */
  public record Irreducible(Permutation permutation, Matches matches) {
    public long longest() {
      return matches.longest();
    }

    /** Hands on each bucket with the LCP of each position as its values, and frees it. */
    public void forEachBucket(String name, Supplier<Permutation.BucketTask> tasks)
        throws IOException {
      permutation.forEachBucket(
          name,
          true,
          () -> {
            Permutation.BucketTask filler = matches.newFiller();
            Permutation.BucketTask task = tasks.get();
            return bucket -> {
              filler.run(bucket);
              task.run(bucket);
            };
          });
    }

    /** Returns the LCP of each rank, after a task of each thread may have lowered a bucket's. */
    public Answers lengths(ArrayContext context, Supplier<Permutation.BucketTask> lowering)
        throws IOException {
      Answers lengths = new Answers(context, "lengths", Bits.toCount(longest() + 1));
      forEachBucket(
          "fill",
          () -> {
            Permutation.BucketTask lower = lowering.get();
            return bucket -> {
              lower.run(bucket);
              bucket.answer(lengths, 0);
            };
          });
      return lengths;
    }
  }

  /** Lowers no value. */
  public static final Supplier<Permutation.BucketTask> AS_THEY_ARE = () -> bucket -> {};

  private Lcp() {}

  static Product write(ArrayContext context, OpenFile output, int width) throws IOException {
    if (Phi.fits(context)) {
      Phi phi = Phi.of(context);
      Derivation.requireDescribed(context, phi.arrayDigest());
      return new Product(width, phi.writeLcp(output, width), Map.of());
    }
    Irreducible known = irreducible(context);
    Answers lengths = known.lengths(context, AS_THEY_ARE);
    return new Product(width, known.permutation().write(lengths, output, width), Map.of());
  }

  /** Returns what precedes a document's first suffix in a generalized array. It is no symbol. */
  public static long terminator(ArrayContext context) {
    return 1L << Byte.SIZE * context.symbolBytes();
  }

  private static Answers preceding(ArrayContext context, Permutation permutation)
      throws IOException {
    long none = context.terminated() == null ? 0 : terminator(context);
    return Bwt.preceding(context, permutation, none, false);
  }

  /** Returns both columns; see {@link Irreducible#lengths}. */
  public static Columns compute(ArrayContext context, Supplier<Permutation.BucketTask> lowering)
      throws IOException {
    Permutation permutation = Derivation.distribute(context, false);
    Answers preceding = preceding(context, permutation);
    Irreducible known = match(context, permutation, preceding, () -> {});
    return new Columns(permutation, preceding, known.lengths(context, lowering));
  }

  /** Finds and matches the irreducible pairs. */
  public static Irreducible irreducible(ArrayContext context) throws IOException {
    Permutation permutation = Derivation.distribute(context, false);
    Answers preceding = preceding(context, permutation);
    return match(context, permutation, preceding, preceding::delete);
  }

  private static Irreducible match(
      ArrayContext context, Permutation permutation, Answers preceding, IoTask onceFound)
      throws IOException {
    BucketPlan plan = context.plan();
    Buckets pairs = context.newBuckets("pairs", plan.slices(), plan.positionBytes());
    AtomicLong count = new AtomicLong();
    permutation.scan(
        "find-pairs",
        false,
        List.of(preceding),
        slice -> new PairFinder(context, slice, pairs.writer(slice), count));
    onceFound.run();
    return new Irreducible(permutation, Relay.match(context, pairs, count.get()));
  }

  /**
   * Sends each irreducible suffix, with the one ranked before it, to the bucket of its position.
   */
  private static final class PairFinder implements Permutation.Visitor {
    private final Buckets.Writer pairs;
    private final int bucketBits;
    private long previousPosition;
    private final long terminator;

    /** -1 if it equals none, or is not known: to compare a pair is never wrong. */
    private long previousSymbol = -1;

    private final AtomicLong allFound;
    private long found;

    PairFinder(ArrayContext context, int slice, Buckets.Writer pairs, AtomicLong allFound)
        throws IOException {
      this.pairs = pairs;
      this.allFound = allFound;
      this.bucketBits = context.plan().bucketBits();
      this.previousPosition = ArrayScan.positionBefore(context, slice);
      this.terminator = terminator(context);
    }

    @Override
    public void visit(long firstRank, long[] positions, long[][] values, int count)
        throws IOException {
      long[] symbols = values[0];
      long offsetMask = Bits.mask(bucketBits);
      for (int i = 0; i < count; i++) {
        if (symbols[i] != previousSymbol || positions[i] == 0 || previousPosition == 0) {
          pairs.add(
              (int) (positions[i] >>> bucketBits), positions[i] & offsetMask, previousPosition);
          found++;
        }
        previousPosition = positions[i];
        previousSymbol = symbols[i] == terminator ? -1 : symbols[i];
      }
    }

    @Override
    public void endSlice() throws IOException {
      pairs.finish();
      allFound.addAndGet(found);
    }
  }
}

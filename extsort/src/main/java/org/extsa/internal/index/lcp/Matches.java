package org.extsa.internal.index.lcp;

import java.io.IOException;
import org.extsa.internal.index.permute.ArrayContext;
import org.extsa.internal.index.permute.BucketPlan;
import org.extsa.internal.index.permute.Buckets;
import org.extsa.internal.index.permute.Permutation;
import org.extsa.internal.io.Bits;

/** The LCP of each irreducible position, in the bucket of that position. The others follow. */
public final class Matches {
  private final BucketPlan plan;
  private final Buckets lengths;

  /** For each bucket, where the last match ends that starts before it. */
  private final long[] reachBefore;

  private long longest;

  /** Makes room for so many writers to each bucket, whose pages share these bytes. */
  Matches(ArrayContext context, int writers, long pagesBytes) {
    this.plan = context.plan();
    long page = Math.max(16, Math.min(plan.pageBytes(), pagesBytes / writers / plan.buckets()));
    this.lengths =
        new Buckets(
            context.scratch(),
            "matches",
            writers,
            plan.buckets(),
            (int) page,
            plan.offsetBytes(),
            plan.positionBytes());
    this.reachBefore = new long[plan.buckets() + 1];
  }

  public long longest() {
    return longest;
  }

  /** Returns one thread's means to set a bucket's values to the LCP of each position. */
  public Permutation.BucketTask newFiller() {
    Buckets.Reader reader = lengths.reader(plan.batch());
    return bucket -> {
      lengths.scatter(reader, bucket.number(), bucket.values());
      fill(bucket.values(), bucket.size(), reachBefore[bucket.number()] - bucket.start() + 1);
    };
  }

  /** Replaces each -1 by the value before it, less one. */
  private static void fill(long[] values, int size, long before) {
    long previous = before;
    for (int offset = 0; offset < size; offset++) {
      long known = values[offset];
      long reduced = Math.max(0, previous - 1);
      previous = known + ((reduced + 1) & (known >> 63));
      values[offset] = previous;
    }
  }

  /** One thread's results. */
  final class Writer {
    private final Buckets.Writer pages;
    private final long[] reaches = new long[plan.buckets()];
    private long most;

    Writer(int number) {
      this.pages = lengths.writer(number);
    }

    void add(long position, long length) throws IOException {
      int bucket = (int) (position >>> plan.bucketBits());
      pages.add(bucket, position & Bits.mask(plan.bucketBits()), length);
      reaches[bucket] = Math.max(reaches[bucket], position + length);
      most = Math.max(most, length);
    }

    /** Hands in the results. The writers do so one after another. */
    void finish() throws IOException {
      pages.finish();
      longest = Math.max(longest, most);
      // A position plus its LCP never falls, so the last match is the one that reaches farthest.
      long reach = 0;
      for (int bucket = 0; bucket < plan.buckets(); bucket++) {
        reach = Math.max(reach, reaches[bucket]);
        reachBefore[bucket + 1] = Math.max(reachBefore[bucket + 1], reach);
      }
    }
  }
}

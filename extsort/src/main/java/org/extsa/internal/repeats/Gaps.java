package org.extsa.internal.repeats;

import java.io.IOException;
import org.extsa.internal.index.permute.ArrayContext;
import org.extsa.internal.index.permute.Bucket;
import org.extsa.internal.index.permute.BucketPlan;
import org.extsa.internal.index.permute.Permutation;
import org.extsa.internal.io.stream.NumberReader;
import org.extsa.internal.operation.Phase;

/** The places of a {@link Gap} in a text. A common prefix ends before each. */
final class Gaps {
  private final ArrayContext context;
  private final Gap gap;

  /** For each bucket, the first gap from its start on, or else the text's end. */
  private final long[] firsts;

  /** Reads each bucket's text up to its first gap. */
  Gaps(ArrayContext context, Gap gap) throws IOException {
    BucketPlan plan = context.plan();
    this.context = context;
    this.gap = gap;
    this.firsts = new long[plan.buckets() + 1];
    firsts[plan.buckets()] = plan.length();
    Scan scan = new Scan();
    try (Phase phase = context.begin("find-gaps")) {
      for (int bucket = plan.buckets() - 1; bucket >= 0; bucket--) {
        scan.open(bucket);
        firsts[bucket] = scan.nextGap();
        phase.advance(plan.bucketSize(bucket));
      }
    }
  }

  /** Returns one thread's task, which lowers each value to the distance to the next gap. */
  Permutation.BucketTask newLimiter() {
    return new Scan()::limit;
  }

  /** Goes through the gaps of a bucket. */
  private final class Scan {
    private final NumberReader text = context.newTextReader();
    private final long[] batch = new long[context.plan().batch()];
    private int bucket;
    private long batchStart;
    private int at;
    private int filled;

    void open(int number) {
      bucket = number;
      batchStart = context.plan().bucketStart(number);
      at = 0;
      filled = 0;
      text.open(batchStart, batchStart + context.plan().bucketSize(number));
    }

    /** Returns the position of the next gap, which may lie beyond the bucket. */
    long nextGap() throws IOException {
      do {
        while (at < filled) {
          if (gap.is(batch[at++])) {
            return batchStart + at - 1;
          }
        }
        batchStart += filled;
        at = 0;
        filled = text.read(batch, 0, batch.length);
      } while (filled > 0);
      return firsts[bucket + 1];
    }

    void limit(Bucket limited) throws IOException {
      open(limited.number());
      for (int from = 0, to; from < limited.size(); from = to) {
        long next = nextGap() - limited.start();
        to = (int) Math.min(limited.size(), next + 1);
        Rooms.limit(limited.values(), from, to, next);
      }
    }
  }
}

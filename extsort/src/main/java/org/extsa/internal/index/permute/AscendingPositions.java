package org.extsa.internal.index.permute;

import java.io.IOException;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Reads the positions in some buckets in ascending order, freeing each bucket as it is reached. */
public final class AscendingPositions {
  private final BucketPlan plan;
  private final Buckets buckets;
  private final Buckets.Reader reader;
  private final BitSet offsets;

  /** The second number of each tuple, if those are wanted. It goes with the last bucket. */
  private long @Nullable [] values;

  private int bucket = -1;
  private int offset;

  public AscendingPositions(BucketPlan plan, Buckets buckets) {
    this(plan, buckets, false);
  }

  public AscendingPositions(BucketPlan plan, Buckets buckets, boolean withValues) {
    this.values = withValues ? new long[plan.bucketSize(0)] : null;
    this.plan = plan;
    this.buckets = buckets;
    this.reader = buckets.reader(plan.batch());
    this.offsets = new BitSet(plan.bucketSize(0));
  }

  /** Returns the next position, or {@link Long#MAX_VALUE} after the last. */
  public long next() throws IOException {
    while ((offset = offsets.nextSetBit(Math.max(0, offset))) < 0) {
      offsets.clear();
      if (bucket + 1 == plan.buckets()) {
        values = null;
        return Long.MAX_VALUE;
      }
      buckets.gather(reader, ++bucket, offsets, values);
    }
    return plan.bucketStart(bucket) + offset++;
  }

  /** Returns the second number of the latest position, or 0 without values. */
  public long value() {
    return values == null ? 0 : values[offset - 1];
  }
}

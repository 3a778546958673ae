package org.extsa.internal.index.permute;

import java.io.IOException;
import java.util.BitSet;

/** Reads the positions in some buckets in ascending order, freeing each bucket as it is reached. */
public final class AscendingPositions {
  private final BucketPlan plan;
  private final Buckets buckets;
  private final Buckets.Reader reader;
  private final BitSet offsets;
  private int bucket = -1;
  private int offset;

  public AscendingPositions(BucketPlan plan, Buckets buckets) {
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
        return Long.MAX_VALUE;
      }
      buckets.gather(reader, ++bucket, offsets);
    }
    return plan.bucketStart(bucket) + offset++;
  }
}

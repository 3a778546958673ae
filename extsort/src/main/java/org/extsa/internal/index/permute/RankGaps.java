package org.extsa.internal.index.permute;

import org.extsa.internal.io.Bits;

/**
 * Codes an entry's rank in little room. The ranks that one slice gives one bucket ascend, so a
 * record holds the gap from the last, above the entry's offset. A gap too wide for that takes an
 * <em>escape</em> record first, which has the largest gap, and for an offset how many of it to
 * skip.
 */
public final class RankGaps {
  private final int bucketBits;
  private final int recordBits;
  private final long escape;

  /** A record has room for four times the mean gap, so at most a quarter of the gaps need more. */
  public RankGaps(BucketPlan plan) {
    this.bucketBits = plan.bucketBits();
    this.recordBits =
        Byte.SIZE * (int) Bits.ceilDiv(bucketBits + Bits.toCount(plan.buckets()) + 2, Byte.SIZE);
    this.escape = Bits.mask(recordBits - bucketBits);
  }

  public int recordBits() {
    return recordBits;
  }

  /**
   * Writes up to two records for each position, each below its bucket, and returns their number.
   *
   * @param lastRanks for each bucket, the rank of its last entry
   */
  int encode(long[] positions, int count, long firstRank, long[] lastRanks, long[] records) {
    long offsetMask = Bits.mask(bucketBits);
    int size = 0;
    for (int i = 0; i < count; i++) {
      long bucket = positions[i] >>> bucketBits;
      long gap = firstRank + i - lastRanks[(int) bucket];
      lastRanks[(int) bucket] = firstRank + i;
      if (gap >= escape) {
        records[size++] = bucket << recordBits | escape << bucketBits | gap / escape;
        gap %= escape;
      }
      records[size++] = bucket << recordBits | gap << bucketBits | positions[i] & offsetMask;
    }
    return size;
  }

  /**
   * Replaces records by the offsets of their entries, writes the ranks of those, and returns their
   * number. The place after the last rank gets where the next batch goes on.
   */
  int decode(long[] records, int count, long lastRank, long[] ranks) {
    long offsetMask = Bits.mask(bucketBits);
    long rank = lastRank;
    int size = 0;
    for (int i = 0; i < count; i++) {
      long gap = records[i] >>> bucketBits;
      long offset = records[i] & offsetMask;
      long isEntry = gap - escape >> 63;
      // An escape counts its gap as often as its offset says, and an entry once.
      rank += gap * (offset + (1 - offset & isEntry));
      records[size] = offset;
      ranks[size] = rank;
      size -= (int) isEntry;
    }
    ranks[size] = rank;
    return size;
  }
}

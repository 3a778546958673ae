package org.extsa.internal.index.permute;

import org.extsa.internal.io.Bits;

/**
 * Codes an entry's rank in little room. The ranks that one slice gives one bucket ascend, so a
 * tuple holds the gap from the last, above the entry's offset. A gap too wide for that takes an
 * <em>escape</em> tuple first, which has the largest gap, and for an offset how many of it to skip.
 */
public final class RankGaps {
  private final int bucketBits;
  private final int tupleBits;
  private final long escape;

  /** A tuple has room for four times the mean gap, so at most a quarter of the gaps need more. */
  public RankGaps(BucketPlan plan) {
    this.bucketBits = plan.bucketBits();
    this.tupleBits =
        Byte.SIZE * (int) Bits.ceilDiv(bucketBits + Bits.toCount(plan.buckets()) + 2, Byte.SIZE);
    this.escape = Bits.mask(tupleBits - bucketBits);
  }

  public int tupleBits() {
    return tupleBits;
  }

  /**
   * Writes up to two tuples for each position, each below its bucket, and returns their number.
   *
   * @param lastRanks for each bucket, the rank of its last entry
   */
  int encode(long[] positions, int count, long firstRank, long[] lastRanks, long[] tuples) {
    long offsetMask = Bits.mask(bucketBits);
    int size = 0;
    for (int i = 0; i < count; i++) {
      long bucket = positions[i] >>> bucketBits;
      long gap = firstRank + i - lastRanks[(int) bucket];
      lastRanks[(int) bucket] = firstRank + i;
      if (gap >= escape) {
        tuples[size++] = bucket << tupleBits | escape << bucketBits | gap / escape;
        gap %= escape;
      }
      tuples[size++] = bucket << tupleBits | gap << bucketBits | positions[i] & offsetMask;
    }
    return size;
  }

  /**
   * Replaces tuples by the offsets of their entries, writes the ranks of those, and returns their
   * number. The place after the last rank gets where the next batch goes on.
   */
  int decode(long[] tuples, int count, long lastRank, long[] ranks) {
    long offsetMask = Bits.mask(bucketBits);
    long rank = lastRank;
    int size = 0;
    for (int i = 0; i < count; i++) {
      long gap = tuples[i] >>> bucketBits;
      long offset = tuples[i] & offsetMask;
      long isEntry = gap - escape >> 63;
      // An escape counts its gap as often as its offset says, and an entry once.
      rank += gap * (offset + (1 - offset & isEntry));
      tuples[size] = offset;
      ranks[size] = rank;
      size -= (int) isEntry;
    }
    ranks[size] = rank;
    return size;
  }
}

package org.extsa.internal.sais.unfold;

import java.util.Arrays;
import org.extsa.internal.io.Bits;
import org.extsa.internal.sais.plan.MemoryPlan;
import org.extsa.internal.sais.text.Slices;

/** One thread's means to unfold some suffixes of a round, and to group their entries by bucket. */
final class Piece {

  private final long[] entries;
  private final byte[] buckets;
  private final int ranges;
  private final int rareBytes;
  private final int width;
  private final long leadMask;

  /** Entries as they are stored. Each bucket's ascend from {@code from} to {@code to}. */
  record Groups(byte[] bytes, int[] from, int[] to) {}

  Piece(int capacity, BucketMap layout) {
    this.entries = new long[capacity + SliceTable.OVERREAD];
    this.buckets = new byte[Character.BYTES * entries.length];
    this.ranges = layout.ranges().count();
    this.rareBytes = layout.rareBytes();
    this.width = layout.code().bytes();
    this.leadMask = Bits.mask(layout.code().symbolBits());
  }

  /** A piece ends with a whole word, so each thread needs this much beyond what the plan counts. */
  static long extraBytes(Slices slices, MemoryPlan plan) {
    return (long) plan.threads()
        * slices.longestWord()
        * MemoryPlan.Unfolding.BYTES_PER_PIECE_ENTRY;
  }

  Groups newGroups(int bucketCount) {
    int bytes = entries.length * Math.max(rareBytes, width) + Bits.SLACK * bucketCount;
    return new Groups(new byte[bytes], new int[bucketCount], new int[bucketCount]);
  }

  /** Groups the entries of the suffixes {@code from..to-1}, which lie in so many buckets. */
  void group(Round round, int from, int to, SliceTable table, int bucketCount, Groups groups) {
    int count = unfold(round, from, to, table.entries, table.buckets);
    if (leadMask != 0) {
      addLeads(round, from, to);
    }
    Arrays.fill(groups.to(), 0, bucketCount, 0);
    tally(count, groups.to());
    int bytes = layOut(bucketCount, groups.from(), groups.to());
    // Other cores have read these lines. Taking them back in order is cheaper than one by one.
    Arrays.fill(groups.bytes(), 0, bytes, (byte) 0);
    scatter(count, groups.bytes(), groups.to());
  }

  /**
   * Copies four entries without a test, since most words have no more. The next overwrites them.
   */
  private int unfold(Round round, int from, int to, long[] table, byte[] tableBuckets) {
    long[] target = entries;
    byte[] targetBuckets = buckets;
    long positionMask = ~leadMask;
    int count = 0;
    for (int i = to - 1; i >= from; i--) {
      int start = round.starts[i];
      int length = round.lengths[i];
      long position = round.positions[i] & positionMask;
      int done = 0;
      do {
        target[count + done] = table[start + done] + position;
        target[count + done + 1] = table[start + done + 1] + position;
        target[count + done + 2] = table[start + done + 2] + position;
        target[count + done + 3] = table[start + done + 3] + position;
        Bits.putLong(
            targetBuckets, 2 * (count + done), Bits.getLong(tableBuckets, 2 * (start + done)));
        done += SliceTable.OVERREAD;
      } while (done < length);
      count += length;
    }
    return count;
  }

  /** Gives the first entry of each word the byte before it, which no table can know. */
  private void addLeads(Round round, int from, int to) {
    for (int i = to - 1, first = 0; i >= from; first += round.lengths[i--]) {
      entries[first] += round.positions[i] & leadMask;
    }
  }

  private void tally(int count, int[] counts) {
    for (int i = 0; i < count; i++) {
      counts[(char) Bits.getInt(buckets, 2 * i)]++;
    }
  }

  /**
   * Turns counts into starts, and returns the bytes. An entry is written as a whole word, so each
   * group has slack.
   */
  private int layOut(int bucketCount, int[] starts, int[] counts) {
    int at = 0;
    for (int bucket = 0; bucket < bucketCount; bucket++) {
      int count = counts[bucket];
      starts[bucket] = at;
      counts[bucket] = at;
      at += count * (bucket < ranges ? rareBytes : width) + (-count >> 31 & Bits.SLACK);
    }
    return at;
  }

  /**
   * Before, {@code next} has the start of each group, and after, its end. An entry is written as a
   * whole word, whose rest the next one overwrites.
   */
  private void scatter(int count, byte[] bytes, int[] next) {
    int extra = rareBytes - width;
    for (int i = 0; i < count; i++) {
      int bucket = (char) Bits.getInt(buckets, 2 * i);
      int at = next[bucket];
      Bits.putLong(bytes, at, entries[i]);
      next[bucket] = at + width + ((bucket - ranges) >> 31 & extra);
    }
  }
}

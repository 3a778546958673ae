package org.extsa.internal.index.permute;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.extsa.internal.io.stream.TupleWriter;
import org.jspecify.annotations.Nullable;

/** One thread's copy of a bucket of a {@link Permutation}. RAM: 12 bytes and a bit a position. */
public final class Bucket {

  private final ArrayContext context;
  private final BucketPlan plan;
  private final Buckets.Reader entries;
  private final @Nullable RankGaps gaps;
  private final long[] ranks;
  private final long[] values;

  /** The entries' offsets, in the order of their ranks. */
  private final int[] offsets;

  /** A bit for each offset that has been loaded. Unlike the values, it stays in the cache. */
  private final long[] seen;

  private final int[] sliceEnds;
  private final long[] batch;
  private final Map<Answers, TupleWriter> writers = new HashMap<>();
  private int number;

  Bucket(ArrayContext context, Buckets.Reader entries, @Nullable RankGaps gaps) {
    this.context = context;
    this.plan = context.plan();
    this.entries = entries;
    this.gaps = gaps;
    this.ranks = new long[plan.batch() + 1];
    this.values = new long[plan.bucketSize(0) + 1];
    this.offsets = new int[plan.bucketSize(0)];
    this.seen = new long[plan.bucketSize(0) / Long.SIZE + 1];
    this.sliceEnds = new int[plan.slices()];
    this.batch = new long[plan.batch()];
  }

  void load(int bucket) throws IOException {
    number = bucket;
    Arrays.fill(seen, 0);
    int loaded = 0;
    for (int slice = 0; slice < sliceEnds.length; slice++) {
      entries.open(slice, bucket);
      long lastRank = 0;
      for (int count; (count = entries.read()) > 0; loaded += count) {
        if (gaps != null) {
          count = gaps.decode(entries.firsts, count, lastRank, ranks);
          lastRank = ranks[count];
        }
        int stop = place(loaded, count);
        if (gaps != null) {
          scatterRanks(stop);
        }
        if (stop < count) {
          throw duplicate((int) entries.firsts[stop], ranks[stop]);
        }
      }
      sliceEnds[slice] = loaded;
    }
  }

  /** Places a batch up to the first position that has been seen. */
  private int place(int loaded, int count) {
    long[] firsts = entries.firsts;
    int i = 0;
    for (; i < count && (seen[(int) firsts[i] >>> 6] & 1L << firsts[i]) == 0; i++) {
      seen[(int) firsts[i] >>> 6] |= 1L << firsts[i];
      offsets[loaded + i] = (int) firsts[i];
    }
    return i;
  }

  private void scatterRanks(int count) {
    long[] firsts = entries.firsts;

    for (int i = 0; i < count; i++) {
      values[(int) firsts[i]] = ranks[i];
    }
  }

  private IOException duplicate(int offset, long rank) {
    String where = gaps != null ? ", at ranks " + values[offset] + " and " + rank : "";
    return new NotAPermutationException(
        context.array().path(),
        "position " + (start() + offset) + " occurs twice" + where,
        gaps != null ? rank : -1);
  }

  public int number() {
    return number;
  }

  /** Returns the first position. */
  public long start() {
    return plan.bucketStart(number);
  }

  public int size() {
    return plan.bucketSize(number);
  }

  /**
   * Returns a value for each offset, and one spare, to be changed at will. After loading with ranks
   * they are the ranks; a position that the array lacks has any, and another bucket has a
   * duplicate.
   */
  public long[] values() {
    return values;
  }

  /** Answers each entry with the value at its offset plus {@code shift}. */
  public void answer(Answers answers, int shift) throws IOException {
    TupleWriter writer = writers.computeIfAbsent(answers, Answers::newWriter);
    int from = 0;
    for (int slice = 0; slice < sliceEnds.length; slice++) {
      writer.open(answers.file(slice, number), sliceEnds[slice] - from);
      while (from < sliceEnds[slice]) {
        int count = Math.min(batch.length, sliceEnds[slice] - from);
        gather(from, count, shift);
        writer.write(batch, count);
        from += count;
      }
      answers.set(slice, number, writer.finish());
    }
  }

  private void gather(int from, int count, int shift) {
    for (int i = 0; i < count; i++) {
      batch[i] = values[offsets[from + i] + shift];
    }
  }
}

package org.extsa.internal.sais.unfold;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.stream.BlockStreams;
import org.extsa.internal.io.stream.VarintReader;
import org.extsa.internal.sais.plan.DiskModel;
import org.extsa.internal.sais.plan.MemoryPlan;
import org.extsa.internal.sais.plan.SortContext;
import org.extsa.internal.sais.text.Word;
import org.jspecify.annotations.Nullable;

/**
 * Draws the {@link BucketMap} in two readings of the endings' weights. The first finds, for each
 * slice, how heavy an ending must be to get a buffer. The second adds up ranks and cuts the ranges.
 */
final class Surveyor {
  /** A bucket and an index in a range each fit a {@code char}. */
  static final int MAX_INDEX_BITS = Character.SIZE;

  private static final int MAX_RANGES = 1 << 15;

  /** Weights are counted in classes, with 2 to the power of this many for each doubling. */
  private static final int CLASS_BITS = 2;

  /** An ending's lines in the layout, twice while that grows. */
  private static final int BYTES_PER_FREQUENT = 2 * 28;

  /** A bucket's counters and slack in the two pieces of a thread. */
  private static final int THREAD_BYTES_PER_BUCKET = 32;

  private static final int BYTES_PER_BUCKET = 128;

  /** An ending with fewer entries than this part of a buffer's bytes would make small writes. */
  private static final int BUFFER_BYTES_PER_LEAST_ENTRY = 8;

  private static final int MAX_BUFFER_BYTES = 1 << 30;

  private final SortContext context;
  private final MemoryPlan.Unfolding plan;
  private final long length;
  private final BlockStreams weights;
  private final int classes;

  /** For each slice and class, the number of endings and the sum of their weights. */
  private final long[][] counts = new long[Word.SYMBOLS][0];

  private final long[][] sums = new long[Word.SYMBOLS][0];

  /** For each slice, the least class of its frequent endings. */
  private final int[] thresholds = new int[Word.SYMBOLS];

  private long endings;
  private long rareEntries;

  private interface Visitor {
    void visit(int slice, long weight);
  }

  Surveyor(SortContext context, long length, BlockStreams weights) {
    this.context = context;
    this.plan = context.plan().unfolding();
    this.length = length;
    this.weights = weights;
    this.classes = classOf(2 * length) + 1;
  }

  private static int classOf(long weight) {
    int shift = Math.max(0, Long.SIZE - 1 - CLASS_BITS - Long.numberOfLeadingZeros(weight));
    return (shift << CLASS_BITS) + (int) (weight >>> shift);
  }

  /**
   * Returns null if {@code room}, the memory that the table leaves, or the disk is too small.
   *
   * @param meanBuffer the bytes that a frequent ending is to have on average
   */
  @Nullable BucketMap survey(Depths depths, long room, int meanBuffer) throws IOException {
    read(this::count);
    long slices = Arrays.stream(counts).filter(used -> used.length > 0).count();
    long perBucket = BYTES_PER_BUCKET + (long) THREAD_BYTES_PER_BUCKET * context.plan().threads();
    long rangeRoom = room / BucketMap.BYTES_PER_RANGE_BYTE;
    long perDirect = meanBuffer + perBucket + slices * BYTES_PER_FREQUENT;
    int mostDirect = (int) Math.min(plan.mostDirect(), (room - rangeRoom) / perDirect);
    for (int slice = 0; slice < Word.LAYERS; slice++) {
      chooseThreshold(slice, mostDirect);
    }
    long goodRanges =
        Math.max(1, Math.min(MAX_RANGES / 4, rangeRoom / (plan.bufferBytes() + perBucket)));
    EntryCode code = EntryCode.of(context.payload(), length, depths);
    int width = DiskModel.countedEntryBytes(context.payload(), length);
    int leastIndexBits = Math.min(MAX_INDEX_BITS, Bits.toCount(2 * endings / goodRanges));
    int rareBits = Math.min(Long.SIZE, code.bits() + leastIndexBits);
    int rareBytes = (int) Math.max(1, Bits.ceilDiv(rareBits, Byte.SIZE));
    long extraDisk =
        rareEntries * Math.max(0, rareBytes - width)
            + width * Math.max(0, 2 * depths.allFeet() - depths.entries());
    if (rareEntries > plan.mostRare()
        || extraDisk > plan.mostRare() * DiskModel.EXTRA_BYTES_PER_RARE_ENTRY) {
      return null;
    }
    long mostEntries = RangeSorter.mostEntries(plan);
    Cutter cutter =
        new Cutter(
            Math.min(mostEntries, Math.max(plan.rangeEntries(), 3 * rareEntries / 2 / goodRanges)),
            1 << Math.min(MAX_INDEX_BITS, Byte.SIZE * rareBytes - code.bits()),
            4 * goodRanges);
    read(cutter);
    if (cutter.rank != length + 2 * depths.allFeet()) {
      throw new IllegalStateException("the endings do not add up to the text");
    }
    BucketMap.Ranges ranges = cutter.ranges();
    long buffers = room - ranges.count() * perBucket - mostDirect * (perDirect - meanBuffer);
    boolean fits =
        ranges.count() <= cutter.mostRanges
            && buffers >= (long) BucketMap.BYTES_PER_RANGE_BYTE * (ranges.count() + mostDirect)
            && Arrays.stream(ranges.entries()).allMatch(entries -> entries <= mostEntries);
    return fits
        ? new BucketMap(
            length,
            cutter.frequent(),
            ranges,
            depths,
            code,
            rareBytes,
            context.stripes(),
            (int) Math.min(MAX_BUFFER_BYTES, buffers))
        : null;
  }

  private void read(Visitor visitor) throws IOException {
    VarintReader in = new VarintReader(context.plan().frameBytes());
    for (int part = 0; part < weights.count(); part++) {
      for (in.open(weights.get(part)); in.hasNext(); ) {
        long ending = in.next();
        visitor.visit((int) (ending & Bits.mask(Word.SYMBOL_BITS)), ending >>> Word.SYMBOL_BITS);
      }
      context.monitor().checkRunning();
    }
  }

  private void count(int slice, long weight) {
    if (counts[slice].length == 0) {
      counts[slice] = new long[classes];
      sums[slice] = new long[classes];
    }
    int weightClass = Math.min(classes - 1, classOf(weight));
    counts[slice][weightClass]++;
    sums[slice][weightClass] += weight;
    endings++;
  }

  private void chooseThreshold(int slice, int mostDirect) {
    int least = classOf(plan.bufferBytes() / BUFFER_BYTES_PER_LEAST_ENTRY);
    int threshold = counts[slice].length;
    for (long taken = 0;
        threshold > least && taken + counts[slice][threshold - 1] <= mostDirect; ) {
      taken += counts[slice][--threshold];
    }
    thresholds[slice] = threshold;
    rareEntries += Arrays.stream(sums[slice], 0, threshold).sum();
  }

  /** Notes the frequent endings, and cuts the others into ranges: one too many at most. */
  private final class Cutter implements Visitor {
    private final long maxEntries;
    private final int maxSpan;
    private final long mostRanges;
    private final Rows frequent = new Rows();
    private final Rows ranges = new Rows();
    private long name;
    private long rank;

    /** The open range. */
    private long firstName;

    private long firstRank;
    private long span;
    private long entries;

    Cutter(long maxEntries, int maxSpan, long mostRanges) {
      this.maxEntries = maxEntries;
      this.maxSpan = maxSpan;
      this.mostRanges = mostRanges;
    }

    @Override
    public void visit(int slice, long weight) {
      if (classOf(weight) >= thresholds[slice]) {
        frequent.add(name, rank, weight, slice);
      } else {
        if (entries == 0 || entries + weight > maxEntries || name - firstName >= maxSpan) {
          endRange();
          firstName = name;
          firstRank = rank;
        }
        span = name - firstName + 1;
        entries += weight;
      }
      name++;
      rank += weight;
    }

    private void endRange() {
      if (entries > 0 && ranges.count <= mostRanges) {
        ranges.add(firstName, firstRank, span, entries);
      }
      entries = 0;
    }

    BucketMap.Ranges ranges() {
      endRange();
      return new BucketMap.Ranges(
          ranges.column(0), ranges.column(1), ranges.column(2), ranges.column(3));
    }

    BucketMap.Frequent frequent() {
      int[] slices = Arrays.stream(frequent.column(3)).mapToInt(slice -> (int) slice).toArray();
      return new BucketMap.Frequent(
          frequent.column(0), frequent.column(1), frequent.column(2), slices);
    }
  }

  /** A growing table of four columns, each of which is taken once. */
  private static final class Rows {
    private final List<LongStream.Builder> columns =
        Stream.generate(LongStream::builder).limit(4).toList();
    private int count;

    void add(long... row) {
      for (int i = 0; i < row.length; i++) {
        columns.get(i).add(row[i]);
      }
      count++;
    }

    long[] column(int index) {
      return columns.get(index).build().toArray();
    }
  }
}

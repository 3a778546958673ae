package org.extsa.internal.index.derive;

import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import org.extsa.Options;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.format.Product;
import org.extsa.internal.index.fm.BitString;
import org.extsa.internal.index.fm.FmLayout;
import org.extsa.internal.index.fm.SampleEncoder;
import org.extsa.internal.index.fm.TreeEncoder;
import org.extsa.internal.index.permute.AscendingPositions;
import org.extsa.internal.index.permute.BucketPlan;
import org.extsa.internal.index.permute.BucketScan;
import org.extsa.internal.index.permute.Buckets;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.scratch.Scratch;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.stream.NumberWriter;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.operation.Phase;
import org.extsa.internal.operation.Shares;
import org.extsa.internal.transform.Transform;
import org.extsa.internal.transform.TransformReader;
import org.jspecify.annotations.Nullable;

/** Writes an FM-index in the {@link FmLayout} from a transform, segment by segment. */
public final class FmWriter {
  private static final int VALUES = 256;

  /** A segment is at most this part of the options' memory. */
  private static final int MEMORY_PER_SEGMENT = 32;

  /** A tree's counts and nodes, and the pieces' places in the table. */
  private static final int HEADER_BYTES = 5 << 10;

  private final Operation operation;
  private final Scratch scratch;
  private final BucketPlan plan;
  private final FmLayout layout;
  private final long memory;
  private final NumberWriter table;
  private final NumberWriter pieces;
  private long written;

  /** Yields the next symbols' lowest digits, and deals any others to the buckets of those. */
  private interface Digits {
    void load(byte[] digits, int size, Buckets.@Nullable Writer rest) throws IOException;
  }

  private FmWriter(
      Operation operation,
      Scratch scratch,
      BucketPlan plan,
      long memory,
      int digits,
      OpenFile output) {
    this.operation = operation;
    this.scratch = scratch;
    this.plan = plan;
    this.memory = memory;
    this.layout = layoutOf(operation.options(), plan.length(), digits);
    this.written = layout.pieces() * Long.BYTES;
    this.table = new NumberWriter(output, Long.BYTES, plan.bufferBytes()).open(0);
    this.pieces = new NumberWriter(output, Long.BYTES, plan.bufferBytes()).open(written);
  }

  private static FmLayout layoutOf(Options options, long length, int digits) {
    int fitting = Bits.toCount(options.memory() / MEMORY_PER_SEGMENT + 1) - 1;
    return new FmLayout(
        length,
        digits,
        Math.max(FmLayout.MIN_SEGMENT_BITS, Math.min(FmLayout.MAX_SEGMENT_BITS, fitting)));
  }

  /** Returns a size that the index of no text exceeds. Random bytes take about 1.3 times theirs. */
  public static long mostBytes(Options options, long length, int digits) {
    return length * digits * 3 / 2
        + (layoutOf(options, length, digits).segments() + 1) * digits * HEADER_BYTES;
  }

  /** Returns the most scratch beside the transform: the samples again, or the later digits. */
  public static long mostScratchBytes(long length, int digits) {
    return Math.max(
        2 * Transform.sampleBytes(length, FmLayout.POSITION_STEP),
        length * Math.max(0, 2 * digits - 3) * 9 / 8);
  }

  /** Returns the phases of {@link #write}. */
  public static Shares shares(int digits) {
    return Shares.of("sample", 0.3).and("encode", 0.7 / digits);
  }

  /** Writes the index of a transform whose samples have the layout's step. */
  public static Product write(
      Operation operation,
      Scratch scratch,
      BucketPlan plan,
      long memory,
      TransformReader transform,
      OpenFile output)
      throws IOException {
    return new FmWriter(operation, scratch, plan, memory, transform.symbolBytes(), output)
        .write(transform);
  }

  private Product write(TransformReader transform) throws IOException {
    writeSamples(transform);
    Buckets rest = writeTrees(0, digitsOf(transform));
    transform.finish();
    for (int digit = 1; digit < layout.digits(); digit++) {
      rest = writeTrees(digit, digitsOf(new BucketScan(rest, plan.batch())));
    }
    return new Product(
        layout.digits(),
        table.finish().then(pieces.finish()),
        Map.of(
            Manifest.PRIMARY,
            transform.primary(),
            FmLayout.SEGMENT_BITS,
            (long) layout.segmentBits()));
  }

  private void add(BitString piece) throws IOException {
    operation.monitor().checkRunning();
    table.write(written);
    written += piece.writeTo(pieces);
  }

  private void writeSamples(TransformReader transform) throws IOException {
    try (Phase phase = operation.monitor().begin(0, "sample", 2 * layout.segments())) {
      Buckets marks = newBuckets("marks");
      Buckets ranks = newBuckets("ranks");
      distribute(transform, marks.writer(0), ranks.writer(0));
      writeMarks(new AscendingPositions(plan, marks, true), phase);
      writeRanks(new AscendingPositions(plan, ranks, true), phase);
    }
  }

  private Buckets newBuckets(String name) {
    return new Buckets(
        scratch,
        name,
        1,
        plan.buckets(),
        plan.pageBytes(),
        plan.offsetBytes(),
        plan.positionBytes());
  }

  private void distribute(
      TransformReader transform, Buckets.Writer byRank, Buckets.Writer byPosition)
      throws IOException {
    long offsetMask = Bits.mask(plan.bucketBits());
    transform.readSamples(
        plan.bufferBytes(),
        (rank, position) -> {
          byRank.add((int) (rank >>> plan.bucketBits()), rank & offsetMask, position);
          if (position % FmLayout.RANK_STEP == 0) {
            byPosition.add((int) (position >>> plan.bucketBits()), position & offsetMask, rank);
            operation.monitor().checkRunning();
          }
        });
    byRank.finish();
    byPosition.finish();
  }

  private void writeMarks(AscendingPositions marked, Phase phase) throws IOException {
    SampleEncoder encoder = new SampleEncoder(layout);
    long rank = marked.next();
    for (long segment = 0; segment < layout.segments(); segment++) {
      encoder.beginMarks();
      for (; rank >>> layout.segmentBits() == segment; rank = marked.next()) {
        encoder.mark(rank, marked.value());
      }
      add(encoder.endMarks(segment));
      phase.advance(1);
    }
  }

  private void writeRanks(AscendingPositions ascending, Phase phase) throws IOException {
    SampleEncoder encoder = new SampleEncoder(layout);
    for (long segment = 0; segment < layout.segments(); segment++) {
      encoder.beginRanks();
      for (int offset = 0; offset < layout.segmentSize(segment); offset += FmLayout.RANK_STEP) {
        ascending.next();
        encoder.addRank(ascending.value());
      }
      add(encoder.endRanks());
      phase.advance(1);
    }
  }

  /** Encodes the symbols' lowest digit, and returns their other digits sorted by that one. */
  private Buckets writeTrees(int digit, Digits source) throws IOException {
    int others = layout.digits() - 1 - digit;
    int page = (int) Math.min(plan.bufferBytes(), memory / 4 / VALUES);
    Buckets sorted =
        new Buckets(
            scratch,
            "digit" + (digit + 1),
            1,
            others == 0 ? 1 : VALUES,
            page,
            Math.max(1, others),
            0);
    Buckets.Writer rest = sorted.writer(0);
    TreeEncoder[] encoders = newEncoders();
    long[] counts = new long[VALUES];
    try (Phase phase = operation.monitor().begin(0, "encode", plan.length())) {
      for (long done = 0; done < layout.segments(); done += encoders.length) {
        long first = done;
        int wave = (int) Math.min(encoders.length, layout.segments() - first);
        for (int lane = 0; lane < wave; lane++) {
          source.load(
              encoders[lane].values(), layout.segmentSize(first + lane), others == 0 ? null : rest);
        }
        operation
            .monitor()
            .workers()
            .run(
                operation.options().threads(),
                wave,
                () -> lane -> encoders[lane].encode(layout.segmentSize(first + lane)));
        for (int lane = 0; lane < wave; lane++) {
          add(encoders[lane].finish(counts));
          phase.advance(layout.segmentSize(first + lane));
        }
      }
    }
    encoders[0].encode(0);
    add(encoders[0].finish(counts));
    rest.finish();
    return sorted;
  }

  /** Segments differ in cost, so a wave has several for each thread. */
  private TreeEncoder[] newEncoders() {
    long fitting = memory / 4 / TreeEncoder.BYTES_PER_SYMBOL >> layout.segmentBits();
    long lanes = Math.min(Math.min(fitting, layout.segments()), 4L * operation.options().threads());
    TreeEncoder[] encoders = new TreeEncoder[(int) Math.max(1, lanes)];
    Arrays.setAll(encoders, lane -> new TreeEncoder(layout.segmentSize(0)));
    return encoders;
  }

  private Digits digitsOf(TransformReader transform) {
    int width = layout.digits();
    byte[] symbols = new byte[plan.bufferBytes() + Bits.SLACK];
    return (digits, size, rest) -> {
      if (rest == null) {
        transform.read(digits, size);
        return;
      }
      for (int done = 0, count; done < size; done += count) {
        count = Math.min(plan.bufferBytes() / width, size - done);
        transform.read(symbols, count);
        for (int i = 0; i < count; i++) {
          digits[done + i] = symbols[i * width];
          rest.add(symbols[i * width] & 0xff, Bits.getInt(symbols, i * width + 1), 0);
        }
      }
    };
  }

  private static Digits digitsOf(BucketScan source) {
    return (digits, size, rest) -> {
      for (int done = 0, count; done < size; done += count) {
        count = Math.min(source.available(), size - done);
        if (count == 0) {
          throw new IllegalStateException("the transform is shorter than the text");
        }
        source.copyLowBytes(digits, done, count);
        for (int i = 0; rest != null && i < count; i++) {
          rest.add(digits[done + i] & 0xff, source.first(i) >>> Byte.SIZE, 0);
        }
        source.skip(count);
      }
    };
  }
}

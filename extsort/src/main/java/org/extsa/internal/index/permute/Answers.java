package org.extsa.internal.index.permute;

import java.io.IOException;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.scratch.ScratchFile;
import org.extsa.internal.io.stream.BlockStreams;
import org.extsa.internal.io.stream.Direction;
import org.extsa.internal.io.stream.Extent;
import org.extsa.internal.io.stream.TupleCursors;
import org.extsa.internal.io.stream.TupleFormat;
import org.extsa.internal.io.stream.TupleWriter;

/**
 * A value for each entry of the array: a stream for each slice and bucket, in the order of ranks.
 */
public final class Answers {
  private final BucketPlan plan;
  private final TupleFormat format;
  private final BlockStreams streams;

  /** Makes room for values of up to {@link #maxBits} bits. */
  public Answers(ArrayContext context, String name, int bits) {
    this.plan = context.plan();
    this.format = new TupleFormat(bits, plan.pageBytes());
    this.streams = BlockStreams.shared(context.scratch(), name, plan.slices() * plan.buckets());
  }

  /** A value shares a word with its bucket's number. */
  public static int maxBits(BucketPlan plan) {
    return Math.min(Bits.MAX_PACKED, 63 - Math.max(1, Bits.toCount(plan.buckets())));
  }

  TupleWriter newWriter() {
    return new TupleWriter(format, plan.bufferBytes(), false);
  }

  ScratchFile file(int slice, int bucket) {
    return streams.file(slice * plan.buckets() + bucket);
  }

  void set(int slice, int bucket, Extent stream) {
    streams.set(slice * plan.buckets() + bucket, stream);
  }

  Reader reader(int slice) {
    return new Reader(slice);
  }

  public void delete() throws IOException {
    streams.delete();
  }

  final class Reader {
    private final TupleCursors cursors;
    private final int numberBits = Math.max(1, Bits.toCount(plan.buckets()));

    private Reader(int slice) {
      int first = slice * plan.buckets();
      cursors =
          new TupleCursors(
              format, Direction.FORWARD, plan.buckets(), bucket -> streams.get(first + bucket));
    }

    void read(long[] positions, int count, long[] values) throws IOException {
      shift(positions, plan.bucketBits(), count, values);
      cursors.prefetch(count);
      for (int i = 0; (i = cursors.nextUntilStop(values, i, count, values)) < count; i++) {
        values[i] = cursors.next((int) values[i]) << numberBits;
      }
      shift(values, numberBits, count, values);
    }

    private static void shift(long[] source, int bits, int count, long[] target) {
      for (int i = 0; i < count; i++) {
        target[i] = source[i] >>> bits;
      }
    }
  }
}

package org.extsa.internal.index.derive;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.format.Product;
import org.extsa.internal.format.SymbolCensus;
import org.extsa.internal.index.fm.FmLayout;
import org.extsa.internal.index.permute.Answers;
import org.extsa.internal.index.permute.ArrayContext;
import org.extsa.internal.index.permute.BucketPlan;
import org.extsa.internal.index.permute.Permutation;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.stream.NumberReader;
import org.extsa.internal.io.stream.NumberWriter;
import org.extsa.internal.transform.Transform;
import org.extsa.internal.transform.TransformReader;
import org.extsa.internal.transform.TransformWriter;

/** The Burrows-Wheeler transform: the text's last symbol, then the one before each suffix but 0. */
final class Bwt {

  private Bwt() {}

  /**
   * Answers each position with the symbol before it. Position 0, and each that follows a
   * terminator, gets {@code none}.
   */
  static Answers preceding(ArrayContext context, Permutation permutation, long none, boolean last)
      throws IOException {
    int bits = Math.max(Byte.SIZE * context.symbolBytes(), Bits.toCount(none + 1));
    Answers symbols = new Answers(context, "preceding", bits);
    permutation.forEachBucket(
        "look-up",
        last,
        () -> {
          NumberReader text = context.newTextReader();
          return bucket -> {
            int skipped = bucket.number() == 0 ? 1 : 0;
            long[] values = bucket.values();
            long first = bucket.start() - 1;
            values[0] = none;
            text.open(first + skipped, first + bucket.size())
                .readFully(values, skipped, bucket.size() - skipped);
            context.forEachTerminator(
                first + skipped,
                first + bucket.size(),
                (any, end) -> values[(int) (end - first)] = none);
            bucket.answer(symbols, 0);
          };
        });
    return symbols;
  }

  /** Puts the transform into scratch, with the samples that an FM-index needs. */
  static TransformReader sample(ArrayContext context) throws IOException {
    BucketPlan plan = context.plan();
    Permutation permutation = Derivation.distribute(context, false);
    Answers symbols = preceding(context, permutation, 0, true);
    Transform.Shape shape =
        new Transform.Shape(
            plan.length(),
            context.symbolBytes(),
            FmLayout.POSITION_STEP,
            context.scratch().stripesFor(plan.slices()),
            4 * plan.bufferBytes());
    TransformWriter writer =
        new TransformWriter(Transform.empty(context.scratch(), shape), plan.bufferBytes());
    permutation.scan(
        "output",
        false,
        List.of(symbols),
        slice ->
            (rank, positions, values, count) ->
                writer.pen(slice).write(rank, positions, values[0], count));
    symbols.delete();
    return new TransformReader(
        writer.written(), plan.length() == 0 ? 0 : lastSymbol(context), false);
  }

  private static long lastSymbol(ArrayContext context) throws IOException {
    return NumberReader.at(context.text(), context.symbolBytes(), context.plan().length() - 1);
  }

  /** Writes the symbol before each suffix of a generalized array, and the terminator for none. */
  static Product writeGeneralized(ArrayContext context, OpenFile output) throws IOException {
    long terminator =
        SymbolCensus.terminator(
            context.operation(), context.text(), requireNonNull(context.terminated()));
    Permutation permutation = Derivation.distribute(context, false);
    Answers symbols = preceding(context, permutation, terminator, true);
    int width = context.symbolBytes();
    Digest data = permutation.write(symbols, output, width);
    return new Product(width, data, Map.of(Manifest.TERMINATOR, terminator));
  }

  static Product write(ArrayContext context, OpenFile output) throws IOException {
    BucketPlan plan = context.plan();
    int width = context.symbolBytes();
    Permutation permutation = Derivation.distribute(context, false);
    Answers symbols = preceding(context, permutation, 0, true);
    long primary = plan.length() == 0 ? 0 : permutation.startRank(0) + 1;
    Digest[] pieces = new Digest[plan.slices()];
    permutation.scan(
        "output",
        false,
        List.of(symbols),
        slice -> {
          long start = plan.sliceStart(slice);
          NumberWriter writer = new NumberWriter(output, width, plan.bufferBytes());
          writer.open(slice == 0 ? 0 : (start < primary ? start + 1 : start) * width);
          if (slice == 0 && plan.length() > 0) {
            writer.write(lastSymbol(context));
          }
          return new Permutation.Visitor() {
            @Override
            public void visit(long firstRank, long[] positions, long[][] values, int count)
                throws IOException {
              long gap = primary - 1 - firstRank;
              int before = gap < 0 || gap >= count ? count : (int) gap;
              writer.write(values[0], 0, before);
              writer.write(values[0], before + 1, count);
            }

            @Override
            public void endSlice() throws IOException {
              pieces[slice] = writer.finish();
            }
          };
        });
    return new Product(width, Digest.join(pieces), Map.of(Manifest.PRIMARY, primary));
  }
}

package org.extsa.internal.index.derive;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.format.Product;
import org.extsa.internal.index.fm.FmLayout;
import org.extsa.internal.index.permute.Answers;
import org.extsa.internal.index.permute.ArrayContext;
import org.extsa.internal.index.permute.BucketPlan;
import org.extsa.internal.index.permute.Permutation;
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

  /** Answers each position with the symbol before it, and position 0 with 0. */
  static Answers preceding(ArrayContext context, Permutation permutation, boolean last)
      throws IOException {
    Answers symbols = new Answers(context, "preceding", 8 * context.symbolBytes());
    permutation.forEachBucket(
        "look-up",
        last,
        () -> {
          NumberReader text = context.newTextReader();
          return bucket -> {
            int skipped = bucket.number() == 0 ? 1 : 0;
            bucket.values()[0] = 0;
            text.open(bucket.start() - 1 + skipped, bucket.start() - 1 + bucket.size())
                .readFully(bucket.values(), skipped, bucket.size() - skipped);
            bucket.answer(symbols, 0);
          };
        });
    return symbols;
  }

  /** Puts the transform into scratch, with the samples that an FM-index needs. */
  static TransformReader sample(ArrayContext context) throws IOException {
    BucketPlan plan = context.plan();
    Permutation permutation = Derivation.distribute(context, false);
    Answers symbols = preceding(context, permutation, true);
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
    return new TransformReader(writer.written(), plan.length() == 0 ? 0 : lastSymbol(context));
  }

  private static long lastSymbol(ArrayContext context) throws IOException {
    return NumberReader.at(context.text(), context.symbolBytes(), context.plan().length() - 1);
  }

  static Product write(ArrayContext context, OpenFile output) throws IOException {
    BucketPlan plan = context.plan();
    int width = context.symbolBytes();
    Permutation permutation = Derivation.distribute(context, false);
    Answers symbols = preceding(context, permutation, true);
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

package org.extsa.internal.index.derive;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.extsa.internal.format.FmLayout;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.format.Widths;
import org.extsa.internal.index.permute.Answers;
import org.extsa.internal.index.permute.ArrayContext;
import org.extsa.internal.index.permute.BucketPlan;
import org.extsa.internal.index.permute.Buckets;
import org.extsa.internal.index.permute.Permutation;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.stream.NumberWriter;
import org.extsa.internal.operation.Phase;
import org.extsa.internal.operation.Shares;

/**
 * Writes an FM-index in the {@link FmLayout}. Each level of its wavelet matrix is one sequential
 * pass, which notes one bit of every symbol and splits the symbols by it.
 */
final class FmWriter implements Permutation.Visitor {
  private final ArrayContext context;
  private final BucketPlan plan;
  private final OpenFile output;
  private final FmLayout layout;
  private final BitVectorWriter marks;
  private final NumberWriter samples;
  private final Buckets transform;
  private final Buckets.Writer symbols;
  private long anyBits;
  private long allBits = -1;

  private FmWriter(ArrayContext context, OpenFile output) {
    this.context = context;
    this.plan = context.plan();
    this.output = output;
    this.layout = new FmLayout(plan.length(), Widths.least(plan.length()), FmLayout.SAMPLE_STEP);
    this.marks = new BitVectorWriter(output, 0, plan.bufferBytes());
    this.samples = new NumberWriter(output, layout.width(), plan.bufferBytes());
    this.transform = newSymbols(0);
    this.symbols = transform.writer(0);
  }

  private Buckets newSymbols(int level) {
    return new Buckets(
        context.scratch(), "level" + level, 1, 2, plan.bufferBytes() / 2, context.symbolBytes());
  }

  static Derivation.Product write(ArrayContext context, OpenFile output) throws IOException {
    return new FmWriter(context, output).write();
  }

  private Derivation.Product write() throws IOException {
    Permutation permutation = Derivation.distribute(context, false);
    Answers preceding = Bwt.preceding(context, permutation, true);
    samples.open(layout.samplesStart());
    if (plan.length() > 0) {
      addSymbol(Bwt.lastSymbol(context));
    }
    permutation.scan("sample", true, List.of(preceding), slice -> this);
    preceding.delete();
    symbols.finish();
    for (long count = layout.samples(); count < layout.paddedSamples(); count++) {
      samples.write(0);
    }
    Digest data = marks.finish().then(samples.finish());
    long varying = anyBits & ~allBits;
    context.monitor().expect(Shares.of("split", 0.56 / Long.bitCount(varying)));
    Buckets level = transform;
    int number = 0;
    for (long bits = varying; bits != 0; bits &= bits - 1) {
      BitVectorWriter vector =
          new BitVectorWriter(output, layout.levelStart(number++), plan.bufferBytes());
      try (Phase phase = context.begin("split")) {
        level = split(level, newSymbols(number), Long.numberOfTrailingZeros(bits), vector, phase);
      }
      data = data.then(vector.finish());
    }
    return new Derivation.Product(
        layout.width(),
        data,
        Map.of(
            Manifest.PRIMARY,
            Bwt.primary(context, permutation),
            FmLayout.STEP,
            (long) layout.step(),
            FmLayout.VARYING_BITS,
            varying,
            FmLayout.FIXED_BITS,
            anyBits & allBits));
  }

  @Override
  public void visit(long firstRank, long[] positions, long[][] values, int count)
      throws IOException {
    for (int i = 0; i < count; i++) {
      boolean sampled = positions[i] % FmLayout.SAMPLE_STEP == 0;
      marks.add(sampled ? 1 : 0);
      if (sampled) {
        samples.write(positions[i]);
      }
      if (positions[i] != 0) {
        addSymbol(values[0][i]);
      }
    }
  }

  private void addSymbol(long symbol) throws IOException {
    anyBits |= symbol;
    allBits &= symbol;
    symbols.add(0, symbol, 0, 0);
  }

  private Buckets split(
      Buckets source, Buckets target, int bit, BitVectorWriter vector, Phase phase)
      throws IOException {
    Buckets.Reader reader = source.reader(plan.batch());
    Buckets.Writer writer = target.writer(0);
    for (int half = 0; half < 2; half++) {
      reader.open(0, half);
      for (int count; (count = reader.read()) > 0; ) {
        for (int i = 0; i < count; i++) {
          int side = (int) (reader.firsts[i] >>> bit) & 1;
          vector.add(side);
          writer.add(side, reader.firsts[i], 0, 0);
        }
        phase.advance(count);
      }
      source.delete(half);
    }
    writer.finish();
    return target;
  }
}

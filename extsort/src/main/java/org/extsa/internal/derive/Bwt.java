package org.extsa.internal.derive;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.OpenFile;
import org.extsa.internal.io.stream.NumberReader;
import org.extsa.internal.io.stream.NumberWriter;
import org.extsa.internal.permute.Answers;
import org.extsa.internal.permute.BucketPlan;
import org.extsa.internal.permute.Permutation;
import org.extsa.internal.permute.Workshop;

/** The Burrows-Wheeler transform: the text's last symbol, then the one before each suffix but 0. */
final class Bwt {

  private Bwt() {}

  /** Answers each position with the symbol before it, and position 0 with 0. */
  static Answers preceding(Workshop shop, Permutation permutation, boolean last, double share)
      throws IOException {
    Answers symbols = new Answers(shop, "preceding", 8 * shop.symbolBytes());
    permutation.forEachBucket(
        "look-up",
        share,
        last,
        () -> {
          NumberReader text = shop.newTextReader();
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

  static long primary(Workshop shop, Permutation permutation) {
    return shop.plan().length() == 0 ? 0 : permutation.startRank(0) + 1;
  }

  static long lastSymbol(Workshop shop) throws IOException {
    return NumberReader.at(shop.text(), shop.symbolBytes(), shop.plan().length() - 1);
  }

  static Derivation.Product write(Workshop shop, OpenFile output) throws IOException {
    BucketPlan plan = shop.plan();
    int width = shop.symbolBytes();
    Permutation permutation = Derivation.distribute(shop, false, 0.35);
    Answers symbols = preceding(shop, permutation, true, 0.35);
    long primary = primary(shop, permutation);
    Digest[] pieces = new Digest[plan.slices()];
    permutation.scan(
        "output",
        0.3,
        false,
        List.of(symbols),
        slice -> {
          long start = plan.sliceStart(slice);
          NumberWriter writer = new NumberWriter(output, width, plan.bufferBytes());
          writer.open(slice == 0 ? 0 : (start < primary ? start + 1 : start) * width);
          if (slice == 0 && plan.length() > 0) {
            writer.write(lastSymbol(shop));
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
    return new Derivation.Product(width, Digest.join(pieces), Map.of(Manifest.PRIMARY, primary));
  }
}

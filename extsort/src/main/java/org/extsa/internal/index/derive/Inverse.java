package org.extsa.internal.index.derive;

import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import org.extsa.internal.format.Product;
import org.extsa.internal.index.permute.ArrayContext;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.stream.NumberWriter;

/** The inverse array: each position's rank. A loaded bucket is a piece of it. */
final class Inverse {
  private Inverse() {}

  static Product write(ArrayContext context, OpenFile output, int width) throws IOException {
    Digest[] pieces = new Digest[context.plan().buckets()];
    Arrays.fill(pieces, Digest.EMPTY);
    Derivation.distribute(context, true)
        .forEachBucket(
            "invert",
            true,
            () -> {
              NumberWriter writer = new NumberWriter(output, width, context.plan().bufferBytes());
              return bucket -> {
                writer.open(bucket.start() * width).write(bucket.values(), 0, bucket.size());
                pieces[bucket.number()] = writer.finish();
              };
            });
    return new Product(width, Digest.join(pieces), Map.of());
  }
}

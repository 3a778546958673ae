package org.extsa.internal.derive;

import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.OpenFile;
import org.extsa.internal.io.stream.NumberWriter;
import org.extsa.internal.permute.Workshop;

/** The inverse array: each position's rank. A loaded bucket is a piece of it. */
final class Inverse {
  private Inverse() {}

  static Derivation.Product write(Workshop shop, OpenFile output, int width) throws IOException {
    Digest[] pieces = new Digest[shop.plan().buckets()];
    Arrays.fill(pieces, Digest.EMPTY);
    Derivation.distribute(shop, true, 0.5)
        .forEachBucket(
            "invert",
            0.5,
            true,
            () -> {
              NumberWriter writer = new NumberWriter(output, width, shop.plan().bufferBytes());
              return bucket -> {
                writer.open(bucket.start() * width).write(bucket.values(), 0, bucket.size());
                pieces[bucket.number()] = writer.finish();
              };
            });
    return new Derivation.Product(width, Digest.join(pieces), Map.of());
  }
}

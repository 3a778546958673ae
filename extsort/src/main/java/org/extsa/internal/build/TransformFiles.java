package org.extsa.internal.build;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.zip.CRC32C;
import org.extsa.OutputKind;
import org.extsa.RefusedException;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.format.Product;
import org.extsa.internal.index.derive.FmWriter;
import org.extsa.internal.index.permute.BucketPlan;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.operation.Phase;
import org.extsa.internal.sais.plan.SortContext;
import org.extsa.internal.sais.text.Terminators;
import org.extsa.internal.transform.TransformReader;
import org.jspecify.annotations.Nullable;

/** Makes the BWT and the FM-index of the transform that a sort has left in scratch. */
final class TransformFiles {
  /** The parts of the progress bar that each file takes. */
  private static final double BWT_SHARE = 0.02;

  private static final double FM_SHARE = 0.15;

  private TransformFiles() {}

  static BucketPlan planFor(Operation operation, BuildSpec spec) throws RefusedException {
    return BucketPlan.of(
        spec.name(), spec.length(), spec.memoryAfterSorting(), operation.options().threads());
  }

  private static double shareOf(OutputKind kind) {
    return switch (kind) {
      case SUFFIX_ARRAY -> 0;
      case BWT -> BWT_SHARE;
      case FM_INDEX -> FM_SHARE;
    };
  }

  /** Returns the part of the progress bar that these files leave to the sorting. */
  static double shareOfSorting(Set<OutputKind> kinds) {
    return 1 - kinds.stream().mapToDouble(TransformFiles::shareOf).sum();
  }

  /** Writes one of the two, anew and durably. */
  static Product write(
      SortContext context,
      Operation operation,
      BuildSpec spec,
      TransformReader transform,
      OutputKind kind,
      Path path)
      throws IOException {
    operation.monitor().weigh(shareOf(kind));
    operation.storage().delete(path);
    try (OpenFile file = operation.storage().write(path)) {
      context.monitor().expect(FmWriter.shares(transform.symbolBytes()).and("copy", 1));
      Product product =
          kind == OutputKind.BWT
              ? copy(context, transform, spec.terminators(), file)
              : FmWriter.write(
                  operation,
                  context.scratch(),
                  planFor(operation, spec),
                  spec.memoryAfterSorting(),
                  transform,
                  file);
      file.sync();
      return product;
    }
  }

  private static Product copy(
      SortContext context,
      TransformReader transform,
      @Nullable Terminators terminators,
      OpenFile output)
      throws IOException {
    int width = transform.symbolBytes();
    int most = context.plan().frameBytes();
    byte[] buffer = new byte[most * width];
    CRC32C checksum = new CRC32C();

    try (Phase phase = context.monitor().begin(0, "copy", transform.length())) {
      for (long done = 0; done < transform.length(); done += most) {
        int count = (int) Math.min(most, transform.length() - done);
        transform.read(buffer, count);
        if (terminators != null) {
          terminators.decode(buffer, count, width);
        }
        checksum.update(buffer, 0, count * width);
        output.write(done * width, buffer, 0, count * width);
        phase.advance(count);
      }
    }
    transform.finish();
    Digest data = new Digest(transform.length() * width, (int) checksum.getValue());
    return new Product(width, data, Map.of(Manifest.PRIMARY, transform.primary()));
  }
}

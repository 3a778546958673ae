package org.extsa;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalLong;
import org.extsa.internal.index.verify.Verification;
import org.extsa.internal.io.storage.DiskStorage;
import org.extsa.internal.operation.Operation;

/**
 * Proves that a file is a text's suffix array, whoever wrote it. It checks every entry, in linear
 * time on every text, with sequential I/O, and needs about eight bytes of scratch a symbol.
 */
public final class Verifier {
  private final Options options;

  private record Outcome(Optional<String> fault, OptionalLong rank, Report report)
      implements Verdict {}

  /** Makes a verifier. */
  public Verifier(Options options) {
    this.options = requireNonNull(options);
  }

  /**
   * Checks an array. Without a manifest, its width is its size over the text's length.
   *
   * @throws IOException if the check could not be made; a wrong array is a verdict
   */
  public Verdict verify(Path text, Path array) throws IOException {
    Operation operation = new Operation(options, DiskStorage.INSTANCE);
    Verification.Finding finding =
        operation.execute(started -> Verification.run(started, text, array));
    return new Outcome(
        Optional.ofNullable(finding.fault()),
        finding.rank() < 0 ? OptionalLong.empty() : OptionalLong.of(finding.rank()),
        operation.monitor().report(finding.length()));
  }
}

package org.extsa;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import org.extsa.internal.gateway.IndexCheck;
import org.extsa.internal.gateway.ShardCheck;
import org.extsa.internal.io.storage.DiskStorage;

/**
 * Proves that a file is a text's suffix array, whoever wrote it. It checks every entry, in linear
 * time on every text, with sequential I/O, and needs about eight bytes of scratch a symbol.
 */
public final class Verifier {
  private final Options options;

  /** Makes a verifier. */
  public Verifier(Options options) {
    this.options = requireNonNull(options);
  }

  /**
   * Checks an array. Without a manifest, its width is its size over the text's length.
   *
   * @param array any tool's, in entries of 1 to 8 bytes, little-endian
   * @throws IOException if the check could not be made; a wrong array is a verdict
   */
  public Verdict verify(Path text, Path array) throws IOException {
    return IndexCheck.verdict(
        DiskStorage.INSTANCE, options, text, operation -> IndexCheck.prove(operation, text, array));
  }

  /**
   * Proves {@code TEXT.sa} or {@code TEXT.table.bin}, and reads every other file of the text that
   * has a usual name to compare its checksum. Each must have a manifest, and belong to the array.
   * With {@code TEXT.fm}, the text and the array may be gone.
   *
   * @param text a text, or a folder of shards, each of which is checked in this way
   * @throws IOException if the check could not be made; a damaged or stale file is a verdict
   */
  public Verdict verify(Path text) throws IOException {
    return IndexCheck.verdict(
        DiskStorage.INSTANCE,
        options,
        text,
        operation ->
            operation.storage().isFolder(text)
                ? ShardCheck.run(operation, text)
                : IndexCheck.all(operation, text));
  }
}

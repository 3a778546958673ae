package org.extsa;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.format.Manifests;
import org.extsa.internal.io.storage.DiskStorage;

/** What the manifest of a file that extsa wrote says. {@code docs/formats.md} has the fields. */
public final class FileManifest {
  private final Manifest manifest;

  private FileManifest(Manifest manifest) {
    this.manifest = manifest;
  }

  /**
   * Reads the manifest of a file, and not the file.
   *
   * @throws IOException if there is none, it is damaged, or the file has another size
   */
  public static FileManifest of(Path file) throws IOException {
    return new FileManifest(Manifests.require(DiskStorage.INSTANCE, file));
  }

  /** Returns what the file is, such as {@code suffix-array}. Later releases may add kinds. */
  public String kind() {
    return manifest.kind().label();
  }

  /** Returns the file's format version. */
  public int version() {
    return manifest.kind().version();
  }

  /** Returns the number of symbols in the text. */
  public long length() {
    return manifest.length();
  }

  /** Returns the bytes of an entry. */
  public int width() {
    return manifest.width();
  }

  /** Returns the type of the text's symbols. */
  public SymbolType symbols() {
    return manifest.symbols();
  }

  /** Returns the text's CRC-32C, as {@link java.util.zip.CRC32C#getValue} gives it. */
  public long textChecksum() {
    return Integer.toUnsignedLong(manifest.text().crc32c());
  }

  /** Returns the file's CRC-32C. */
  public long checksum() {
    return Integer.toUnsignedLong(manifest.data().crc32c());
  }

  /** Returns the numbers that only some kinds have, such as {@code primary}. */
  public Map<String, Long> details() {
    return manifest.details();
  }
}

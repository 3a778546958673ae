package org.extsa.internal.format;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.extsa.internal.io.DamagedFileException;
import org.extsa.internal.io.FileInfo;
import org.extsa.internal.io.Storage;
import org.jspecify.annotations.Nullable;

/** Finds the manifest of a file. */
public final class Manifests {
  /** Ours are a few hundred bytes. A larger file of that name is the user's. */
  private static final int MAX_BYTES = 64 << 10;

  private Manifests() {}

  public static Path pathOf(Path file) {
    return file.resolveSibling(file.getFileName() + ".json");
  }

  /** Returns the manifest beside a file, or null if there is none of ours. */
  public static @Nullable Manifest find(Storage storage, Path file) throws IOException {
    Path path = pathOf(file);
    FileInfo info = storage.stat(path);
    if (info == null || !info.regular() || info.size() > MAX_BYTES) {
      return null;
    }
    return ManifestJson.parse(path, storage.readAll(path, MAX_BYTES));
  }

  /** Returns the manifest of a file that must have one, and the size that it states. */
  public static Manifest require(Storage storage, Path file) throws IOException {
    long size = storage.statFile(file).size();
    Manifest manifest = find(storage, file);
    if (manifest == null) {
      throw new NoSuchFileException(
          file.toString(), null, "has no extsa manifest, " + pathOf(file).getFileName());
    }
    requireSize(file, size, manifest);
    return manifest;
  }

  /** Like {@link #require(Storage, Path)}, for a file that must be of one kind. */
  public static Manifest require(Storage storage, Path file, FileKind kind) throws IOException {
    Manifest manifest = require(storage, file);
    requireKind(file, manifest, kind);
    return manifest;
  }

  public static void requireKind(Path file, Manifest manifest, FileKind kind) throws IOException {
    if (manifest.kind() != kind) {
      throw new FileSystemException(
          file.toString(),
          null,
          "is of kind " + manifest.kind().label() + ", and " + kind.label() + " is needed");
    }
  }

  public static void requireSize(Path file, long size, Manifest manifest) throws IOException {
    if (size != manifest.data().bytes()) {
      throw new DamagedFileException(
          file, "has " + size + " bytes, and its manifest says " + manifest.data().bytes());
    }
  }
}

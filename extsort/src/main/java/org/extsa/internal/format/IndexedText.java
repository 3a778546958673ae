package org.extsa.internal.format;

import java.io.IOException;
import java.nio.file.Path;
import org.extsa.Options;
import org.extsa.RefusedException;
import org.extsa.SymbolType;
import org.extsa.internal.io.DamagedFileException;
import org.extsa.internal.io.storage.FileInfo;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.operation.IoTask;
import org.jspecify.annotations.Nullable;

/**
 * A text and an array whose sizes fit it.
 *
 * @param manifest null for another tool's array
 */
public record IndexedText(
    Path text,
    FileInfo textInfo,
    Path array,
    SymbolType symbols,
    int width,
    @Nullable Manifest manifest) {
  /**
   * Pairs the files by their sizes alone.
   *
   * @throws DamagedFileException if the array's size does not fit
   */
  public static IndexedText bySize(
      Storage storage, Options options, Path text, Path array, @Nullable Manifest manifest)
      throws IOException {
    FileInfo info = storage.statFile(text);
    SymbolType symbols = symbolsOf(options, array, manifest);
    long length = Widths.symbolsIn(text, info.size(), symbols);
    long bytes = storage.statFile(array).size();
    if (manifest != null && bytes != length * manifest.width()) {
      throw new DamagedFileException(
          array,
          "has %s bytes, and %s entries of %s bytes take %s"
              .formatted(bytes, length, manifest.width(), length * manifest.width()));
    }
    int width = manifest != null ? manifest.width() : Widths.of(array, bytes, length);
    return new IndexedText(text, info, array, symbols, width, manifest);
  }

  /** Pairs the files, refusing an array that is missing or belongs to another text. */
  public static IndexedText checked(
      Storage storage, Options options, Path text, Path array, IoTask poll) throws IOException {
    Manifest manifest = manifestOf(storage, text, array);
    if (manifest != null) {
      manifest = Freshness.confirm(storage, text, array, manifest, poll);
      return bySize(storage, options, text, array, manifest);
    }
    try {
      return bySize(storage, options, text, array, null);
    } catch (DamagedFileException e) {
      throw new RefusedException(
          RefusedException.Kind.INDEX_STALE, array, "is not of " + text + ": it " + e.getReason());
    }
  }

  /** Returns the manifest of a suffix array that must exist, as must the text. */
  public static @Nullable Manifest manifestOf(Storage storage, Path text, Path array)
      throws IOException {
    storage.statFile(text);
    if (storage.stat(array) == null) {
      throw new RefusedException(RefusedException.Kind.INDEX_MISSING, array, "no such index");
    }
    Manifest manifest = Manifests.find(storage, array);
    if (manifest != null) {
      Manifests.requireKind(array, manifest, FileKind.SUFFIX_ARRAY);
    }
    return manifest;
  }

  /** Returns the symbols that the manifest and the options agree on. */
  public static SymbolType symbolsOf(Options options, Path index, @Nullable Manifest manifest)
      throws IOException {
    SymbolType stated = manifest == null ? SymbolType.U8 : manifest.symbols();
    SymbolType symbols = options.symbols().orElse(stated);
    if (manifest != null && symbols != stated) {
      throw new RefusedException(
          RefusedException.Kind.INDEX_STALE, index, "is of " + stated + " symbols, not " + symbols);
    }
    return symbols;
  }

  public long length() {
    return textInfo.size() / symbols.bytes();
  }
}

package org.extsa.internal.format;

import static org.extsa.RefusedException.Kind.INDEX_MISSING;
import static org.extsa.RefusedException.Kind.INDEX_STALE;

import java.io.IOException;
import java.nio.file.Path;
import org.extsa.Options;
import org.extsa.RefusedException;
import org.extsa.SymbolType;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.DamagedFileException;
import org.extsa.internal.io.storage.FileInfo;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.io.stream.NumberReader;
import org.extsa.internal.operation.IoTask;
import org.extsa.internal.operation.Operation;
import org.jspecify.annotations.Nullable;

/**
 * A text and an array whose sizes fit it.
 *
 * @param manifest null for another tool's array
 * @param generalized whether each document of the text, which is packed, ends with a terminator
 */
public record IndexedText(
    Path text,
    FileInfo textInfo,
    Path array,
    SymbolType symbols,
    int width,
    @Nullable Manifest manifest,
    boolean generalized) {

  /**
   * Pairs the files by their sizes alone.
   *
   * @throws DamagedFileException if the array's size does not fit
   */
  public static IndexedText bySize(
      Storage storage, Options options, Path text, Path array, @Nullable Manifest manifest)
      throws IOException {
    FileInfo info = storage.statFile(text);
    SymbolType symbols =
        manifest == null
            ? Manifests.symbolsOfText(storage, options, text)
            : symbolsOf(options, array, manifest);
    long length = Widths.symbolsIn(text, info.size(), symbols);
    long bytes = storage.statFile(array).size();
    if (manifest != null && bytes != length * manifest.width()) {
      throw new DamagedFileException(
          array,
          "has %s bytes, and %s entries of %s bytes take %s"
              .formatted(bytes, length, manifest.width(), length * manifest.width()));
    }
    int width = manifest != null ? manifest.width() : Widths.of(array, bytes, length);
    boolean generalized =
        manifest != null
            ? manifest.kind() == FileKind.GENERALIZED_SUFFIX_ARRAY
            : startsWithTerminator(storage, text, array, symbols, width);
    return new IndexedText(text, info, array, symbols, width, manifest, generalized);
  }

  /**
   * Tells a generalized array that has no manifest. It starts with the first document's end, which
   * a plain one does only if the text is one document of nothing but separators.
   */
  private static boolean startsWithTerminator(
      Storage storage, Path text, Path array, SymbolType symbols, int width) throws IOException {
    Manifest corpus = Manifests.ofCorpus(storage, text);
    long length = storage.statFile(array).size() / width;
    Path tablePath = PackedText.tableOf(text);
    if (corpus == null || corpus.symbols() != symbols || length < 2 || !storage.exists(tablePath)) {
      return false;
    }
    try (OpenFile table = storage.read(tablePath);
        OpenFile entries = storage.read(array);
        OpenFile content = storage.read(text)) {
      long end = NumberReader.at(table, Long.BYTES, 1) - 1;
      long second = NumberReader.at(entries, width, 1);
      return NumberReader.at(entries, width, 0) == end
          && (end < length - 1
              || (second >= 0
                  && second < length
                  && NumberReader.at(content, symbols.bytes(), second)
                      != Bits.mask(Byte.SIZE * symbols.bytes())));
    }
  }

  /** Pairs the files, refusing an array that is missing, damaged or another text's. */
  public static IndexedText checked(
      Storage storage, Options options, Path text, Path array, IoTask poll) throws IOException {
    Manifest manifest = manifestOf(storage, text, array);
    if (manifest != null) {
      Freshness.confirm(storage, text, array, manifest, poll);
    }
    return paired(storage, options, text, array, manifest);
  }

  /** Like {@link #checked} for one who reads the whole array, and so finds any damage in it. */
  public static IndexedText forScanning(Operation operation, Path text, Path array)
      throws IOException {
    Manifest manifest = manifestOf(operation.storage(), text, array);
    if (manifest != null) {
      Freshness.confirmText(operation, text, array, manifest);
    }
    return paired(operation.storage(), operation.options(), text, array, manifest);
  }

  private static IndexedText paired(
      Storage storage, Options options, Path text, Path array, @Nullable Manifest manifest)
      throws IOException {
    if (manifest != null) {
      if (manifest.kind() == FileKind.GENERALIZED_SUFFIX_ARRAY) {
        requireSameDocuments(storage, text, array, manifest);
      }
      return bySize(storage, options, text, array, manifest);
    }
    try {
      return bySize(storage, options, text, array, null);
    } catch (DamagedFileException e) {
      throw new RefusedException(INDEX_STALE, array, "is not of " + text + ": it " + e.getReason());
    }
  }

  private static void requireSameDocuments(
      Storage storage, Path text, Path array, Manifest manifest) throws IOException {
    try (PackedText packed = PackedText.require(storage, text)) {
      if (!packed.isTableOf(manifest)) {
        throw new RefusedException(
            INDEX_STALE, array, "was built for a " + text + " with other documents");
      }
    }
  }

  /** Returns the manifest of a suffix array that must exist, as must the text. */
  public static @Nullable Manifest manifestOf(Storage storage, Path text, Path array)
      throws IOException {
    requireBoth(storage, text, array);
    Manifest manifest = Manifests.ofIndex(storage, array);
    if (manifest != null) {
      Manifests.requireArray(array, manifest);
    }
    return manifest;
  }

  public static void requireBoth(Storage storage, Path text, Path array) throws IOException {
    storage.statFile(text);
    if (storage.stat(array) == null) {
      throw new RefusedException(INDEX_MISSING, array, "no such index");
    }
  }

  /** Returns the symbols that the manifest and the options agree on. */
  public static SymbolType symbolsOf(Options options, Path index, @Nullable Manifest manifest)
      throws IOException {
    SymbolType stated = manifest == null ? SymbolType.U8 : manifest.symbols();
    SymbolType symbols = options.symbols().orElse(stated);
    if (manifest != null && symbols != stated) {
      throw new RefusedException(
          INDEX_STALE, index, "is of " + stated + " symbols, not " + symbols);
    }
    return symbols;
  }

  public long length() {
    return textInfo.size() / symbols.bytes();
  }
}

package org.extsa.internal.format;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.extsa.Options;
import org.extsa.RefusedException;
import org.extsa.SymbolType;
import org.extsa.internal.io.Causes;
import org.extsa.internal.io.DamagedFileException;
import org.extsa.internal.io.PathNames;
import org.extsa.internal.io.scratch.WorkFolder;
import org.extsa.internal.io.storage.FileInfo;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.io.stream.NumberReader;
import org.jspecify.annotations.Nullable;

/** Finds the manifest of a file. */
public final class Manifests {
  /** Ours are a few hundred bytes. A larger file of that name is the user's. */
  private static final int MAX_BYTES = 64 << 10;

  private static final String SUFFIX = ".json";
  static final String TABLE_SUFFIX = ".docs";

  private Manifests() {}

  /** Returns the file that a manifest of this name would describe, or null. */
  public static @Nullable Path describedBy(Path manifest) {
    String name = String.valueOf(manifest.getFileName());
    int stem = name.length() - SUFFIX.length();
    return stem > 0 && name.endsWith(SUFFIX) ? PathNames.withoutSuffix(manifest, SUFFIX) : null;
  }

  /**
   * Returns the manifest of a text if that is packed documents, and else null.
   *
   * @throws DamagedFileException if the text was packed, and its manifest is lost or another's
   */
  public static @Nullable Manifest ofCorpus(Storage storage, Path text) throws IOException {
    FileInfo info = hasRoomBeside(text) ? storage.stat(text) : null;
    if (info == null || !info.regular()) {
      return null;
    }
    try {
      Manifest own = soundAt(storage, pathOf(text));
      if (own != null && own.kind() == FileKind.CORPUS) {
        return own;
      } else if (!wasPacked(storage, text, info.size())) {
        return null;
      } else if (own != null && own.kind() == FileKind.TEXT) {
        // It has been restored from its BWT.
        return own.as(FileKind.CORPUS, Map.of());
      }
    } catch (AccessDeniedException anothers) {
      return null;
    }
    throw new DamagedFileException(
        pathOf(text), "is missing or damaged, and the text was packed; pack the documents again");
  }

  /** Returns the inputs of work on a text: the text, and its table if it is packed. */
  public static List<Path> inputsOf(Storage storage, Path text) throws IOException {
    return ofCorpus(storage, text) == null
        ? List.of(text)
        : List.of(text, PathNames.withSuffix(text, TABLE_SUFFIX));
  }

  /** Says whether a table fits a text, or its publishing as a packed one was cut short. */
  private static boolean wasPacked(Storage storage, Path text, long bytes) throws IOException {
    if (isHalfPublished(storage, text)) {
      Manifest due = soundAt(storage, stagedPathOf(text));
      if (due != null && due.kind() == FileKind.CORPUS) {
        return true;
      }
    }
    Path table = PathNames.withSuffix(text, TABLE_SUFFIX);
    FileInfo info = storage.stat(table);
    if (info == null || !info.regular() || info.size() == 0 || info.size() % Long.BYTES != 0) {
      return false;
    }
    try (OpenFile starts = storage.read(table)) {
      long length = NumberReader.at(starts, Long.BYTES, info.size() / Long.BYTES - 1);
      return NumberReader.at(starts, Long.BYTES, 0) == 0
          && Stream.of(SymbolType.values()).anyMatch(type -> length * type.bytes() == bytes);
    }
  }

  /** Returns where a manifest waits while its file is put in place. */
  public static Path stagedPathOf(Path file) {
    return WorkFolder.beside(file).resolve("manifest" + WorkFolder.OUTPUT_SUFFIX);
  }

  /** Says whether a publishing has been cut short while its output had no manifest. */
  public static boolean isHalfPublished(Storage storage, Path file) throws IOException {
    return storage.isFolder(WorkFolder.beside(file))
        && storage.exists(stagedPathOf(file))
        && !storage.exists(pathOf(file));
  }

  /** Returns the manifest of this name, or null if there is none or it is damaged. */
  public static @Nullable Manifest soundAt(Storage storage, Path path) throws IOException {
    return ManifestJson.parseIfSound(path, contentOf(storage, path));
  }

  /** Like {@link #find}, but a file whose manifest was lost does not pass for another tool's. */
  public static @Nullable Manifest ofIndex(Storage storage, Path file) throws IOException {
    Manifest manifest = find(storage, file);
    if (manifest != null) {
      return manifest;
    } else if (isHalfPublished(storage, file)) {
      throw new RefusedException(
          RefusedException.Kind.INDEX_STALE, file, "has no manifest, since its build did not end");
    }
    FileInfo info = storage.stat(pathOf(file));
    if (info != null
        && info.regular()
        && info.size() <= MAX_BYTES
        && ManifestJson.isRemnant(contentOf(storage, pathOf(file)))) {
      throw new DamagedFileException(pathOf(file), "damaged manifest: its start is cut or changed");
    }
    return null;
  }

  /** Returns a text's symbols: as the options say, or else as it was packed, or else bytes. */
  public static SymbolType symbolsOfText(Storage storage, Options options, Path text)
      throws IOException {
    Manifest corpus = options.symbols().isPresent() ? null : ofCorpus(storage, text);
    return options.symbols().orElse(corpus == null ? SymbolType.U8 : corpus.symbols());
  }

  /** An input needs no manifest, so its name need not leave room for one. */
  public static boolean hasRoomBeside(Path file) {
    return PathNames.bytesOf(pathOf(file)).length <= WorkFolder.MAX_NAME_BYTES;
  }

  public static Path pathOf(Path file) {
    return PathNames.withSuffix(file, SUFFIX);
  }

  /**
   * Returns the name that the manifest of an output has inside a dataset, whose readers skip it.
   */
  public static Path hiddenPathOf(Path file) {
    return PathNames.hidden(pathOf(file));
  }

  /** Returns the manifest beside a file, or null if there is none of ours. */
  public static @Nullable Manifest find(Storage storage, Path file) throws IOException {
    Manifest plain = at(storage, pathOf(file));
    return plain != null || !mayHide(file) ? plain : at(storage, hiddenPathOf(file));
  }

  public static boolean mayHide(Path file) {
    return PathNames.bytesOf(pathOf(file)).length < WorkFolder.MAX_NAME_BYTES;
  }

  /** Returns the manifest of this name, or null if there is none of ours. */
  public static @Nullable Manifest at(Storage storage, Path path) throws IOException {
    return ManifestJson.parse(path, contentOf(storage, path));
  }

  /** Returns no bytes where no manifest can be. */
  private static byte[] contentOf(Storage storage, Path path) throws IOException {
    FileInfo info = storage.stat(path);
    return info == null || !info.regular() || info.size() > MAX_BYTES
        ? new byte[0]
        : storage.readAll(path, MAX_BYTES);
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
      throw Causes.in(
          file, "is of kind " + manifest.kind().label() + ", and " + kind.label() + " is needed");
    }
  }

  /** Throws unless a manifest is that of a suffix array, plain or generalized. */
  public static void requireArray(Path file, Manifest manifest) throws IOException {
    if (manifest.kind() != FileKind.GENERALIZED_SUFFIX_ARRAY) {
      requireKind(file, manifest, FileKind.SUFFIX_ARRAY);
    }
  }

  public static void requireSize(Path file, long size, Manifest manifest) throws IOException {
    if (size != manifest.data().bytes()) {
      throw new DamagedFileException(
          file, "has " + size + " bytes, and its manifest says " + manifest.data().bytes());
    }
  }
}

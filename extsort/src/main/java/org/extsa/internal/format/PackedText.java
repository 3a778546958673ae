package org.extsa.internal.format;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.extsa.RefusedException;
import org.extsa.SymbolType;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.Causes;
import org.extsa.internal.io.DamagedFileException;
import org.extsa.internal.io.PathNames;
import org.extsa.internal.io.Resources;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.operation.Operation;
import org.jspecify.annotations.Nullable;

/** The open table of a packed text, with its manifest. */
public record PackedText(DocumentTable table, Manifest manifest, OpenFile file)
    implements Closeable {
  /** The detail by which a table's manifest names the sources that were written with it. */
  public static final String SOURCES_CHECKSUM = "sources_crc32c";

  /** Stands for the gap of a text that has none. */
  public static final long NO_GAP = -1;

  /** The details of a table's manifest for {@link #isUpper} and {@link #gapOf}. */
  public static final String UPPER = "upper";

  public static final String GAP = "gap";

  private static final String PACK_AGAIN = "; pack the documents again";
  private static final String DOCUMENTS = "documents";
  private static final String TABLE_CHECKSUM = "table_crc32c";

  @FunctionalInterface
  private interface Check {
    Manifest run() throws IOException;
  }

  public static Path tableOf(Path text) {
    return PathNames.withSuffix(text, Manifests.TABLE_SUFFIX);
  }

  public static Path sourcesOf(Path text) {
    return PathNames.withSuffix(text, ".sources");
  }

  /** Returns the manifest of a text's table, or throws if that is lost, damaged or another's. */
  public static Manifest requireTable(Storage storage, Path text) throws IOException {
    return orPackAgain(
        () -> {
          Manifest table = Manifests.require(storage, tableOf(text), FileKind.DOCUMENT_TABLE);
          Freshness.confirm(storage, text, tableOf(text), table, () -> {});
          Manifest own = Manifests.ofCorpus(storage, text);
          if (own != null
              && !(own.text().equals(table.text()) && own.symbols() == table.symbols())) {
            throw Causes.in(Manifests.pathOf(text), "is another text's");
          }
          return table;
        });
  }

  /** Throws if a packed text is not as it was written. Any other text passes. */
  public static void requireAsPacked(Operation operation, Path text) throws IOException {
    Manifest own = Manifests.ofCorpus(operation.storage(), text);
    if (own != null) {
      orPackAgain(
          () -> {
            Freshness.confirm(
                operation.storage(), null, text, own, operation.monitor()::checkRunning);
            return own;
          });
    }
  }

  private static Manifest orPackAgain(Check check) throws IOException {
    try {
      return check.run();
    } catch (FileSystemException e) {
      throw Causes.of(e).endsWith(PACK_AGAIN)
          ? e
          : new FileSystemException(e.getFile(), null, Causes.of(e) + PACK_AGAIN);
    }
  }

  /** Says whether a table is of documents that were written in capitals. */
  public static boolean isUpper(Manifest table) {
    return table.details().containsKey(UPPER);
  }

  /**
   * Returns the capital that stands for an unknown letter in a table's sequences, if it has any.
   */
  public static long gapOf(Manifest table) {
    return table.details().getOrDefault(GAP, NO_GAP);
  }

  public boolean hasSources() {
    return manifest.details().containsKey(SOURCES_CHECKSUM);
  }

  /** Returns the manifest of the sources, or throws if they are lost, damaged or another's. */
  public Manifest requireSources(Storage storage, Path text) throws IOException {
    Path file = sourcesOf(text);
    return orPackAgain(
        () -> {
          Manifest sources = Manifests.require(storage, file, FileKind.SOURCES);
          if (Integer.toUnsignedLong(sources.data().crc32c())
              != manifest.detail(file, SOURCES_CHECKSUM)) {
            throw Causes.in(file, "is not of this text");
          }
          Freshness.confirm(storage, null, file, sources, () -> {});
          return sources;
        });
  }

  public static PackedText open(Storage storage, Path text) throws IOException {
    return open(storage, text, requireTable(storage, text));
  }

  private static PackedText open(Storage storage, Path text, Manifest manifest) throws IOException {
    OpenFile file = storage.read(tableOf(text));
    return new PackedText(
        new DocumentTable(file, manifest.data().bytes() / Long.BYTES - 1), manifest, file);
  }

  /** Returns null for a text that is not packed. */
  public static @Nullable PackedText find(Storage storage, Path text) throws IOException {
    return Manifests.ofCorpus(storage, text) == null ? null : open(storage, text);
  }

  /** Opens the table of a text that must be packed, and of these symbols, and checks all of it. */
  public static PackedText openChecked(Operation operation, Path text, SymbolType symbols)
      throws IOException {
    try (Resources held = new Resources()) {
      PackedText packed = held.add(require(operation.storage(), text));
      packed.requireSymbols(text, symbols);
      packed.requireIntact(operation);
      held.handOver();
      return packed;
    }
  }

  /** Refuses a text that is not packed. */
  public static PackedText require(Storage storage, Path text) throws IOException {
    storage.statFile(text);
    PackedText packed = find(storage, text);
    if (packed == null) {
      throw new RefusedException(
          RefusedException.Kind.NOT_PACKED, text, "is not a packed text, and so has no documents");
    }
    return packed;
  }

  /** Reads the whole table, and throws unless it is as it was written. */
  public void requireIntact(Operation operation) throws IOException {
    if (!Freshness.digest(file, operation.monitor()::checkRunning).equals(manifest.data())) {
      throw new DamagedFileException(file.path(), Freshness.FAILS + PACK_AGAIN);
    }
  }

  /** Returns the details of a file that depends on where the documents end, beside its own. */
  public Map<String, Long> details(Map<String, Long> own) {
    Map<String, Long> all = new HashMap<>(own);
    all.put(DOCUMENTS, table.documents());
    all.put(TABLE_CHECKSUM, Integer.toUnsignedLong(manifest.data().crc32c()));
    return Map.copyOf(all);
  }

  /** Says whether a file was made for these documents. Equal texts can have other borders. */
  public boolean isTableOf(Manifest made) {
    return made.details().equals(details(made.details()));
  }

  /** Like {@link #find} for a text that is gone. Whatever is left of a packed one tells. */
  public static @Nullable PackedText findWithout(Storage storage, Path text) throws IOException {
    Path table = tableOf(text);
    Manifest own = Manifests.soundAt(storage, Manifests.pathOf(text));
    if (!storage.exists(table)
        && !storage.exists(Manifests.pathOf(table))
        && (own == null || own.kind() != FileKind.CORPUS)) {
      return null;
    }
    return open(
        storage,
        text,
        orPackAgain(
            () -> {
              Manifest found = Manifests.require(storage, table, FileKind.DOCUMENT_TABLE);
              Freshness.confirm(storage, null, table, found, () -> {});
              return found;
            }));
  }

  /** Throws unless an index that has this manifest is of the text that the table is of. */
  public void requireTextOf(Manifest index) throws IOException {
    if (!manifest.text().equals(index.text())) {
      throw Causes.in(file.path(), "is not of the text that the index holds");
    }
  }

  public SymbolType symbols() {
    return manifest.symbols();
  }

  /** Returns the symbol that ends each document. A document may hold it too. */
  public long separator() {
    return Bits.mask(Byte.SIZE * symbols().bytes());
  }

  public boolean holdsSeparator(byte[] pattern) {
    int width = symbols().bytes();
    for (int at = 0, ones = 0; at < pattern.length; at++) {
      ones = (at % width == 0 ? 0 : ones) + (pattern[at] == -1 ? 1 : 0);
      if (ones == width) {
        return true;
      }
    }
    return false;
  }

  /** Throws unless the text's index has the symbols that were packed. */
  public void requireSymbols(Path text, SymbolType ofIndex) throws IOException {
    if (symbols() != ofIndex) {
      throw Causes.in(text, "holds " + symbols() + " symbols; build its index again with those");
    }
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}

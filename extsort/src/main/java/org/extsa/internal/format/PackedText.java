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
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.PathNames;
import org.extsa.internal.io.Resources;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.operation.Operation;
import org.jspecify.annotations.Nullable;

/** The open table of a packed text, with its manifest. */
public record PackedText(DocumentTable table, Manifest manifest, OpenFile file)
    implements Closeable {
  private static final String DOCUMENTS = "documents";
  private static final String TABLE_CHECKSUM = "table_crc32c";

  public static Path tableOf(Path text) {
    return PathNames.withSuffix(text, ".docs");
  }

  /** Returns the manifest of a text's table, or throws if that is missing or another text's. */
  public static Manifest requireTable(Storage storage, Path text) throws IOException {
    try {
      Manifest stated = Manifests.require(storage, tableOf(text), FileKind.DOCUMENT_TABLE);
      return Freshness.confirm(storage, text, tableOf(text), stated, () -> {});
    } catch (FileSystemException e) {
      throw new FileSystemException(e.getFile(), null, Causes.of(e) + "; pack the documents again");
    }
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
      throw new DamagedFileException(file.path(), "fails its checksum; pack the documents again");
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

  /** The same for a text that is gone, of which an index knows the digest. */
  public static @Nullable PackedText findWithout(Storage storage, Path text, Digest digest)
      throws IOException {
    Path table = tableOf(text);
    Manifest found = storage.exists(table) ? Manifests.find(storage, table) : null;
    if (found == null || found.kind() != FileKind.DOCUMENT_TABLE) {
      return null;
    } else if (!found.text().equals(digest)) {
      throw Causes.in(table, "is not of the text that the index holds");
    }
    return open(storage, text, Manifests.require(storage, table));
  }

  public SymbolType symbols() {
    return manifest.symbols();
  }

  /** Returns the symbol that ends each document. A document may hold it too. */
  public long separator() {
    return Bits.mask(Byte.SIZE * symbols().bytes());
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

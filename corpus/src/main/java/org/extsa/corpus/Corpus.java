package org.extsa.corpus;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;
import org.extsa.SymbolType;
import org.extsa.TextIndex;
import org.extsa.internal.corpus.pack.DocumentSearch;
import org.extsa.internal.corpus.pack.DocumentTable;
import org.extsa.internal.corpus.pack.PackedFiles;
import org.extsa.internal.format.Manifests;
import org.extsa.internal.io.storage.DiskStorage;
import org.extsa.internal.io.storage.Storage;

/**
 * The documents of a packed text, and searches that stay inside them. Threads may share it. It
 * holds no table in memory; a look-up takes about log2(documents) small reads.
 */
public final class Corpus implements Closeable {
  private final DocumentTable table;
  private final SymbolType symbols;

  /** A hit, and the document that it lies in, from 0, which spans {@code start..end-1}. */
  public record Hit(long position, long document, long start, long end) {
    /** Returns the position within the document. */
    public long offset() {
      return position - start;
    }
  }

  private Corpus(DocumentTable table, SymbolType symbols) {
    this.table = table;
    this.symbols = symbols;
  }

  /** Says whether {@link Packer} wrote this text. */
  public static boolean isPacked(Path text) {
    return Manifests.ofCorpus(new DiskStorage(), text) != null;
  }

  /** Opens a packed text, and throws if its table is missing or is another text's. */
  public static Corpus open(Path text) throws IOException {
    Storage storage = new DiskStorage();
    SymbolType symbols = PackedFiles.requireTable(storage, text).symbols();
    return new Corpus(
        new DocumentTable(storage.read(PackedFiles.tableOf(text, Layout.EXTSA))), symbols);
  }

  /** Returns the type of the text's symbols, which its index must have too. */
  public SymbolType symbols() {
    return symbols;
  }

  /** Returns the number of documents. */
  public long documents() {
    return table.documents();
  }

  /** Returns a document's first position in the text. */
  public long start(long document) throws IOException {
    return table.start(Objects.checkIndex(document, documents()));
  }

  /** Returns the position after a document's last. */
  public long end(long document) throws IOException {
    return table.start(Objects.checkIndex(document, documents()) + 1) - 1;
  }

  /**
   * Counts a pattern in the documents, through an index of the text. Only a pattern that holds the
   * separator, a symbol of all ones, costs a visit to each hit.
   */
  public long count(TextIndex index, byte[] pattern) throws IOException {
    return locate(index, pattern, 0, hit -> {});
  }

  /**
   * Reports the first {@code limit} hits inside documents, ascending, and returns the number of
   * all.
   */
  public long locate(TextIndex index, byte[] pattern, long limit, Consumer<Hit> hits)
      throws IOException {
    return new DocumentSearch(table, symbols).locate(index::locate, pattern, limit, hits);
  }

  @Override
  public void close() throws IOException {
    table.close();
  }
}

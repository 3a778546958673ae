package org.extsa.corpus;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.commons.io.function.Uncheck;
import org.extsa.SymbolType;
import org.extsa.TextIndex;
import org.extsa.internal.corpus.search.InsideHits;
import org.extsa.internal.format.Manifests;
import org.extsa.internal.format.PackedText;
import org.extsa.internal.io.bytes.AsciiCapitals;
import org.extsa.internal.io.storage.DiskStorage;

/**
 * The documents of a packed text, and searches that stay inside them. Threads may share it. It
 * holds no table in memory; a look-up takes about log2(documents) small reads.
 *
 * @deprecated {@link TextSearch} searches, and {@link StoredText} reads the documents.
 */
@Deprecated
public final class Corpus implements Closeable {
  private final PackedText packed;

  /** A hit, and the document that it lies in, from 0, which spans {@code start..end-1}. */
  public record Hit(long position, long document, long start, long end) {
    /** Returns the position within the document. */
    public long offset() {
      return position - start;
    }
  }

  private Corpus(PackedText packed) {
    this.packed = packed;
  }

  /** Says whether {@link Packer} wrote this text, or throws {@link UncheckedIOException}. */
  public static boolean isPacked(Path text) {
    return Uncheck.get(() -> Manifests.ofCorpus(DiskStorage.INSTANCE, text) != null);
  }

  /** Opens a packed text, and throws if its table is missing or is another text's. */
  public static Corpus open(Path text) throws IOException {
    return new Corpus(PackedText.open(DiskStorage.INSTANCE, text));
  }

  /** Returns the type of the text's symbols, which its index must have too. */
  public SymbolType symbols() {
    return packed.symbols();
  }

  /** Returns the number of documents. */
  public long documents() {
    return packed.table().documents();
  }

  /** Returns a document's first position in the text. */
  public long start(long document) throws IOException {
    return packed.table().start(Objects.checkIndex(document, documents()));
  }

  /** Returns the position after a document's last. */
  public long end(long document) throws IOException {
    return packed.table().start(Objects.checkIndex(document, documents()) + 1) - 1;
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
    byte[] sought = PackedText.isUpper(packed.manifest()) ? AsciiCapitals.of(pattern) : pattern;
    InsideHits.Search search =
        (most, visitor) ->
            index.locate(sought, most, position -> Uncheck.run(() -> visitor.accept(position, 0)));
    try {
      return InsideHits.locate(packed, search, sought, limit, hit -> hits.accept(narrowed(hit)));
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  static Hit narrowed(TextSearch.Hit hit) {
    return new Hit(hit.position(), hit.document(), hit.start(), hit.end());
  }

  @Override
  public void close() throws IOException {
    packed.close();
  }
}

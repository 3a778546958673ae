package org.extsa.internal.cli;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.extsa.SymbolType;
import org.extsa.TextIndex;
import org.extsa.corpus.Corpus;
import org.extsa.corpus.ShardedIndex;
import org.extsa.internal.io.Resources;

/** What a query searches: a plain text, which counts as one document, a packed one, or shards. */
final class SearchedText implements Closeable {
  private final SymbolType symbols;
  private final boolean packed;
  private final Search search;
  private final Pieces pieces;
  private final List<Closeable> files;

  /** Told each hit. */
  interface Hits {
    void accept(Corpus.Hit hit) throws IOException;
  }

  private interface Search {
    long locate(byte[] pattern, long limit, Consumer<Corpus.Hit> hits) throws IOException;
  }

  private interface Pieces {
    byte[] read(long position, int count) throws IOException;
  }

  private SearchedText(
      SymbolType symbols, boolean packed, Search search, Pieces pieces, Closeable... files) {
    this.symbols = symbols;
    this.packed = packed;
    this.search = search;
    this.pieces = pieces;
    this.files = List.of(files);
  }

  /** Takes over the index. */
  static SearchedText of(ShardedIndex index) {
    return new SearchedText(index.symbols(), true, index::locate, index::read, index);
  }

  /** Takes over the index. */
  static SearchedText of(Path text, TextIndex index) throws IOException {
    if (!Corpus.isPacked(text)) {
      Search whole =
          (pattern, limit, hits) ->
              index.locate(
                  pattern, limit, at -> hits.accept(new Corpus.Hit(at, 0, 0, index.length())));
      return new SearchedText(index.symbols(), false, whole, index::read, index);
    }
    try (Resources held = new Resources()) {
      held.add(index);
      Corpus corpus = held.add(Corpus.open(text));
      if (corpus.symbols() != index.symbols()) {
        throw new FileSystemException(
            text.toString(),
            null,
            "holds " + corpus.symbols() + " symbols; build its index again with those");
      }
      held.handOver();
      Search inside = (pattern, limit, hits) -> corpus.locate(index, pattern, limit, hits);
      return new SearchedText(index.symbols(), true, inside, index::read, index, corpus);
    }
  }

  SymbolType symbols() {
    return symbols;
  }

  boolean isPacked() {
    return packed;
  }

  long count(byte[] pattern) throws IOException {
    return search.locate(pattern, 0, hit -> {});
  }

  long locate(byte[] pattern, long limit, Hits hits) throws IOException {
    return search.locate(
        pattern,
        limit,
        hit -> {
          try {
            hits.accept(hit);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  /** Returns up to {@code most} symbols of a hit's document that come before it. */
  byte[] before(Corpus.Hit hit, int most) throws IOException {
    int count = (int) Math.min(most + Excerpts.MARGIN, hit.offset());
    return Excerpts.tail(pieces.read(hit.position() - count, count), most, symbols);
  }

  /** Returns up to {@code most} symbols of a hit's document that come after it. */
  byte[] after(Corpus.Hit hit, byte[] pattern, int most) throws IOException {
    long end = Math.min(hit.end(), hit.position() + pattern.length / symbols.bytes());
    int count = (int) Math.min(most + Excerpts.MARGIN, hit.end() - end);
    return Excerpts.head(pieces.read(end, count), most, symbols);
  }

  @Override
  public void close() throws IOException {
    try (Resources all = new Resources()) {
      files.forEach(all::add);
    }
  }
}

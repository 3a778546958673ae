package org.extsa.internal.cli;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.extsa.SymbolType;
import org.extsa.TextIndex;
import org.extsa.corpus.Corpus;
import org.extsa.internal.io.Resources;
import org.jspecify.annotations.Nullable;

/** An open index, and the documents of its text if that is packed. */
final class SearchedText implements Closeable {
  private final TextIndex index;
  private final @Nullable Corpus corpus;

  /** Told each hit. A text that is not packed is one document. */
  interface Hits {
    void accept(Corpus.Hit hit) throws IOException;
  }

  /** Takes over the index. */
  SearchedText(Path text, TextIndex index) throws IOException {
    try (Resources held = new Resources()) {
      this.index = held.add(index);
      this.corpus = Corpus.isPacked(text) ? held.add(Corpus.open(text)) : null;
      if (corpus != null && corpus.symbols() != index.symbols()) {
        throw new FileSystemException(
            text.toString(),
            null,
            "holds " + corpus.symbols() + " symbols; build its index again with those");
      }
      held.handOver();
    }
  }

  SymbolType symbols() {
    return index.symbols();
  }

  boolean isPacked() {
    return corpus != null;
  }

  long count(byte[] pattern) throws IOException {
    return corpus != null ? corpus.count(index, pattern) : index.count(pattern);
  }

  long locate(byte[] pattern, long limit, Hits hits) throws IOException {
    Consumer<Corpus.Hit> consumer =
        hit -> {
          try {
            hits.accept(hit);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        };
    return corpus != null
        ? corpus.locate(index, pattern, limit, consumer)
        : index.locate(
            pattern,
            limit,
            position -> consumer.accept(new Corpus.Hit(position, 0, 0, index.length())));
  }

  /** Returns up to {@code most} symbols of a hit's document that come before it. */
  byte[] before(Corpus.Hit hit, int most) throws IOException {
    int count = (int) Math.min(most, hit.offset());
    return index.read(hit.position() - count, count);
  }

  /** Returns up to {@code most} symbols of a hit's document that come after it. */
  byte[] after(Corpus.Hit hit, byte[] pattern, int most) throws IOException {
    long end = Math.min(hit.end(), hit.position() + pattern.length / symbols().bytes());
    return index.read(end, (int) Math.min(most, hit.end() - end));
  }

  @Override
  public void close() throws IOException {
    try (corpus) {
      index.close();
    }
  }
}

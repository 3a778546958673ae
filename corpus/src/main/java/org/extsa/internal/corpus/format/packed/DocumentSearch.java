package org.extsa.internal.corpus.format.packed;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.extsa.SymbolType;
import org.extsa.corpus.Corpus;
import org.extsa.corpus.Layout;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.storage.Storage;

/** Searches that stay inside the documents of a packed text. */
public record DocumentSearch(DocumentTable table, SymbolType symbols, Digest text, OpenFile file)
    implements Closeable {
  /** A search of the whole text, as {@link TextIndex#locate} does it. */
  public interface Locator {
    long locate(byte[] pattern, long limit, LongConsumer positions) throws IOException;
  }

  /** Opens the table of a text, and throws if it is missing or is another text's. */
  public static DocumentSearch open(Storage storage, Path text) throws IOException {
    Manifest manifest = PackedFiles.requireTable(storage, text);
    OpenFile file = storage.read(PackedFiles.tableOf(text, Layout.EXTSA));
    DocumentTable table = new DocumentTable(file, manifest.data().bytes() / Long.BYTES - 1);
    return new DocumentSearch(table, manifest.symbols(), manifest.text(), file);
  }

  /** Reports the first {@code limit} hits inside documents, and returns the number of all. */
  public long locate(Locator index, byte[] pattern, long limit, Consumer<Corpus.Hit> hits)
      throws IOException {
    long separator = Bits.mask(Byte.SIZE * symbols.bytes());
    boolean mayCross =
        Arrays.stream(symbols.decode(pattern)).anyMatch(symbol -> symbol == separator);
    if (limit == 0 && !mayCross) {
      return index.locate(pattern, 0, position -> {});
    }
    long length = pattern.length / symbols.bytes();
    DocumentTable.Cursor cursor = table.cursor();
    AtomicLong inside = new AtomicLong();
    LongConsumer filter =
        position -> {
          try {
            cursor.seek(position);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
          if (position + length <= cursor.end() && inside.getAndIncrement() < limit) {
            hits.accept(new Corpus.Hit(position, cursor.document(), cursor.start(), cursor.end()));
          }
        };
    try {
      long all = index.locate(pattern, mayCross && limit >= 0 ? Long.MAX_VALUE : limit, filter);
      return mayCross ? inside.get() : all;
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}

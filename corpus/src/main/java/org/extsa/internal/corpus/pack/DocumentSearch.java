package org.extsa.internal.corpus.pack;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.extsa.SymbolType;
import org.extsa.corpus.Corpus;
import org.extsa.internal.io.Bits;

/** Searches that stay inside the documents of a packed text. */
public record DocumentSearch(DocumentTable table, SymbolType symbols) {
  /** A search of the whole text, as {@link TextIndex#locate} does it. */
  public interface Locator {
    long locate(byte[] pattern, long limit, LongConsumer positions) throws IOException;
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
}

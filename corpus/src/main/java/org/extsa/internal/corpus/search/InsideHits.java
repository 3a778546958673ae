package org.extsa.internal.corpus.search;

import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.commons.io.function.IOConsumer;
import org.extsa.corpus.TextSearch.Hit;
import org.extsa.internal.format.DocumentTable;
import org.extsa.internal.format.PackedText;
import org.extsa.internal.gateway.OpenIndex;

/** Gives the hits of a packed text their documents, and drops those that cross a border. */
public final class InsideHits {
  /** A search of the whole text, which reports its first hits and returns the number of all. */
  public interface Search {
    long locate(long limit, OpenIndex.Visitor visitor) throws IOException;
  }

  private InsideHits() {}

  static boolean holdsSeparator(PackedText packed, byte[] pattern) {
    byte[] ones = packed.symbols().encode(packed.separator());
    for (int at = 0; at < pattern.length; at += ones.length) {
      if (pattern[at] == -1 && Arrays.equals(pattern, at, at + ones.length, ones, 0, ones.length)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Reports the first {@code limit} hits inside documents, and returns the number of all. Only a
   * pattern that holds the separator can cross, and then each hit is visited.
   */
  public static long locate(
      PackedText packed, Search search, byte[] pattern, long limit, IOConsumer<Hit> sink)
      throws IOException {
    boolean mayCross = holdsSeparator(packed, pattern);
    if (limit == 0 && !mayCross) {
      return search.locate(0, (position, which) -> {});
    }
    long length = pattern.length / packed.symbols().bytes();
    DocumentTable.Cursor cursor = packed.table().cursor();
    AtomicLong inside = new AtomicLong();
    long all =
        search.locate(
            mayCross && limit >= 0 ? Long.MAX_VALUE : limit,
            (position, which) -> {
              cursor.seek(position);
              if (position + length <= cursor.end() && inside.getAndIncrement() < limit) {
                sink.accept(
                    new Hit(position, cursor.document(), cursor.start(), cursor.end(), which > 0));
              }
            });
    return mayCross ? inside.get() : all;
  }
}

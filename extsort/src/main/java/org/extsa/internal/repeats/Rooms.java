package org.extsa.internal.repeats;

import java.io.IOException;
import java.util.List;
import org.extsa.internal.format.DocumentTable;
import org.extsa.internal.index.permute.Bucket;
import org.extsa.internal.io.Bits;
import org.jspecify.annotations.Nullable;

/** One thread's view of how many symbols each position has left in its document. */
final class Rooms {
  private final List<Stretch> stretches;
  private final DocumentTable.@Nullable Cursor[] cursors;

  /**
   * One of the texts that lie end to end. Without a table, it is one document.
   *
   * @param tableBytes those of a symbol as the table counts them
   * @param symbolBytes those of a symbol as it is sorted
   */
  record Stretch(long length, @Nullable DocumentTable table, int tableBytes, int symbolBytes) {}

  Rooms(List<Stretch> stretches) {
    this.stretches = stretches;
    this.cursors = new DocumentTable.Cursor[stretches.size()];
    for (int text = 0; text < cursors.length; text++) {
      DocumentTable table = stretches.get(text).table();
      cursors[text] = table == null ? null : table.cursor();
    }
  }

  /** Lowers each of a bucket's values to the room of its position. */
  void limit(Bucket bucket) throws IOException {
    long first = -bucket.start();
    for (int text = 0; text < cursors.length; first += stretches.get(text++).length()) {
      Stretch stretch = stretches.get(text);
      DocumentTable.Cursor cursor = cursors[text];
      long last = Math.min(bucket.size(), first + stretch.length());
      for (long from = Math.max(0, first), to; from < last; from = to) {
        long end;
        to = last;
        if (cursor == null) {
          end = first + stretch.length();
        } else {
          cursor.seek((from - first) * stretch.symbolBytes() / stretch.tableBytes());
          end = first + cursor.end() * stretch.tableBytes() / stretch.symbolBytes();
          to =
              Math.min(
                  last,
                  first
                      + Bits.ceilDiv(
                          (cursor.end() + 1) * stretch.tableBytes(), stretch.symbolBytes()));
        }
        limit(bucket.values(), (int) from, (int) to, end);
      }
    }
  }

  /** Lowers the values at {@code from..to-1} to their distance from the offset {@code end}. */
  static void limit(long[] values, int from, int to, long end) {
    for (int offset = from; offset < to; offset++) {
      values[offset] = Math.min(values[offset], Math.max(0, end - offset));
    }
  }
}

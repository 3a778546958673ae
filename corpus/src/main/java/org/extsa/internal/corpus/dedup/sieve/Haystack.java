package org.extsa.internal.corpus.dedup.sieve;

import java.io.IOException;
import org.extsa.internal.format.DocumentTable;
import org.extsa.internal.io.bytes.ByteScanner;
import org.extsa.internal.io.bytes.Region;
import org.extsa.internal.io.bytes.Tape;
import org.extsa.internal.io.storage.OpenFile;
import org.jspecify.annotations.Nullable;

/**
 * Packed documents in which windows are sought.
 *
 * @param border where the first of two sides ends, or the length if there is one
 * @param origins if the documents are stretches of others, where each starts there
 */
public record Haystack(
    OpenFile text, DocumentTable table, long length, long border, @Nullable Region origins) {
  /** Gives a position's place in the documents that were read. It is quick while positions rise. */
  public interface Origin {
    long of(long position) throws IOException;
  }

  public Origin newOrigin() {
    if (origins == null) {
      return position -> position;
    }
    DocumentTable.Cursor stretch = table.cursor();
    Tape starts = origins.open(ByteScanner.HEAD_BYTES);
    return new Origin() {
      private long from;
      private long to;
      private long shift;

      @Override
      public long of(long position) throws IOException {
        if (position < from || position >= to) {
          stretch.seek(position);
          from = stretch.start();
          to = stretch.end();
          starts.seek(stretch.document() * Long.BYTES);
          shift = starts.readFixed(Long.BYTES) - from;
        }
        return position + shift;
      }
    };
  }
}

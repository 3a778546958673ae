package org.extsa.internal.spark.dedup;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.OptionalLong;
import org.apache.spark.sql.Row;
import org.extsa.internal.corpus.gateway.DocumentCutter;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.Checksums;
import org.jspecify.annotations.Nullable;

/**
 * One partition of either side as a task reads it. Positions count its searched symbols, with a gap
 * after each document. The rows are computed anew for each pass, so a pass fails unless they are
 * those of the survey.
 */
final class RowPartition {
  /** A position takes so many bits. */
  static final int POSITION_BITS = 42;

  private static final long ODD_MULTIPLIER = 0x9e3779b97f4a7c15L;

  final int number;
  final DocumentColumns columns;
  final DocumentCutter cutter;
  private final Iterator<Row> rows;

  private final OptionalLong surveyed;
  private final Deque<Document> waiting = new ArrayDeque<>();
  private final int window;
  private long length;
  private long shortOnes;
  private long checksum;

  /**
   * A document.
   *
   * @param searched its symbols as they are compared, and after them {@link Bits#SLACK}
   * @param length the number of those symbols
   */
  record Document(byte[] bytes, byte[] searched, int length, long position) {}

  RowPartition(
      int number, Iterator<Row> rows, DocumentColumns columns, Rules rules, OptionalLong surveyed) {
    this.number = number;
    this.rows = rows;
    this.columns = columns;
    this.cutter = new DocumentCutter(rules.removal(), rules.symbols());
    this.surveyed = surveyed;
    this.window = rules.window();
  }

  /** Returns the next row, whose documents must each be {@link #take taken}, or null. */
  @Nullable Row nextRow() {
    if (rows.hasNext()) {
      return rows.next();
    } else if (surveyed.isPresent() && surveyed.getAsLong() != checksum) {
      throw new IllegalStateException(
          "the documents of partition "
              + number
              + " have changed, or come in another order; save or checkpoint the dataset first");
    }
    return null;
  }

  Document take(DocumentColumns.Leaf leaf, Object value) throws IOException {
    byte[] bytes = columns.bytesOf(leaf, value);
    DocumentCutter.Searched searched = cutter.fold(bytes);
    Document document = new Document(bytes, searched.bytes(), searched.length(), length);
    length += document.length() + 1L;
    shortOnes += document.length() > 0 && document.length() < window ? 1 : 0;
    checksum =
        (checksum
                + ((long) bytes.length << Integer.SIZE ^ Checksums.of(bytes, 0, bytes.length))
                + 1)
            * ODD_MULTIPLIER;
    return document;
  }

  /** For a pass that needs no rows. */
  @Nullable Document nextDocument() throws IOException {
    for (Row row; waiting.isEmpty() && (row = nextRow()) != null; ) {
      columns.replace(
          row,
          (leaf, indices, value) -> {
            waiting.add(take(leaf, value));
            return value;
          });
    }
    return waiting.poll();
  }

  long length() {
    return length;
  }

  /** Returns how many documents so far were shorter than a window, and not empty. */
  long shortOnes() {
    return shortOnes;
  }

  long checksum() {
    return checksum;
  }
}

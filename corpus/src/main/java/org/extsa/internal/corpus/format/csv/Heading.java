package org.extsa.internal.corpus.format.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.apache.commons.io.function.IOSupplier;
import org.extsa.internal.corpus.format.DocumentFile;
import org.extsa.internal.corpus.records.FieldPath;
import org.jspecify.annotations.Nullable;

/**
 * What stands before a table's records.
 *
 * @param rows any title, and last the header if the file has one
 */
record Heading(Dialect dialect, List<Row> rows, Row header) {
  static final Heading NONE =
      new Heading(new Dialect(',', true), List.of(), new Row(1, List.of(), new BitSet()));

  private static final int MAX_TITLE_ROWS = 20;

  /** Returns the heading of a table, or null. It refuses one that can be read in two ways. */
  static @Nullable Heading of(
      DocumentFile file, IOSupplier<InputStream> text, List<Character> separators, int maxRowBytes)
      throws IOException {
    List<String> columns = file.documents().columns();
    if (columns.isEmpty()) {
      return find(text, separators, FieldPath.first(file.documents()), maxRowBytes);
    }
    List<String> names =
        columns.stream().map(name -> new String(name.getBytes(UTF_8), ISO_8859_1)).toList();
    Character best = null;
    long most = 0;
    boolean tied = false;
    for (char separator : separators) {
      long fitting = 0;
      for (Dialect tried : Dialect.allWith(separator)) {
        fitting =
            Math.max(
                fitting,
                firstRows(text, tried, maxRowBytes).stream()
                    .filter(row -> row.filled() > 0)
                    .takeWhile(row -> row.cells().size() == names.size())
                    .count());
      }
      if (fitting >= Math.max(1, most)) {
        tied = fitting == most;
        best = tied ? best : Character.valueOf(separator);
        most = fitting;
      }
    }
    if (tied && names.size() > 1) {
      throw file.refusal(
          "has its columns with each of two separators; give it a header in place of --columns");
    }
    return best == null
        ? null
        : new Heading(new Dialect(best, true), List.of(), new Row(0, names, new BitSet()));
  }

  /** Returns the heading whose header has the first field and the most columns, or null. */
  private static @Nullable Heading find(
      IOSupplier<InputStream> text, List<Character> separators, String field, int maxRowBytes)
      throws IOException {
    Heading best = null;
    for (char separator : separators) {
      Dialect dialect = new Dialect(separator, true);
      List<Row> rows = firstRows(text, dialect, maxRowBytes);
      int header = headerAmong(rows, field);
      if (header >= 0
          && (best == null || rows.get(header).cells().size() > best.header().cells().size())) {
        best = new Heading(dialect, List.copyOf(rows.subList(0, header + 1)), rows.get(header));
      }
    }
    return best;
  }

  /** A title fills fewer cells than a header, so a record that happens to hold the name is none. */
  private static int headerAmong(List<Row> rows, String field) {
    long titleCells = 0;
    for (int number = 0; number < rows.size(); number++) {
      Row row = rows.get(number);
      if (row.columnsOf(field).length > 0 && titleCells < row.filled()) {
        return number;
      }
      titleCells = Math.max(titleCells, row.filled());
    }
    return -1;
  }

  /** Returns as many as can be parsed, and as together are no longer than one may be. */
  static List<Row> firstRows(IOSupplier<InputStream> text, Dialect dialect, int maxRowBytes)
      throws IOException {
    Rows parser = new Rows(text.get(), dialect, maxRowBytes);
    List<Row> rows = new ArrayList<>();
    long bytes = 0;
    try {
      for (Row row;
          rows.size() <= MAX_TITLE_ROWS && bytes < maxRowBytes && (row = parser.next()) != null; ) {
        rows.add(row);
        bytes += row.cells().stream().mapToLong(cell -> cell.length() + Rows.CELL_BYTES).sum();
      }
    } catch (Rows.MalformedException laterReported) {
      // The rows before it may still hold the header.
    }
    return rows;
  }

  /** Returns the row that is likeliest to be a header, for a message. */
  static List<String> likelyNames(
      IOSupplier<InputStream> text, List<Character> separators, int maxRowBytes)
      throws IOException {
    List<String> best = List.of();
    for (char separator : separators) {
      for (Row row : firstRows(text, new Dialect(separator, true), maxRowBytes)) {
        if (row.filled() > 1 || best.isEmpty()) {
          best = row.filled() > best.size() ? row.names() : best;
        }
        if (row.filled() > 1) {
          break;
        }
      }
    }
    return best;
  }
}

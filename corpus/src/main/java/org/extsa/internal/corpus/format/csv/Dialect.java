package org.extsa.internal.corpus.format.csv;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/** How a table parts and quotes its cells. */
record Dialect(char separator, boolean quotes, boolean backslashes) {
  Dialect(char separator, boolean quotes) {
    this(separator, quotes, false);
  }

  /** Returns the ways to quote beside a separator, the usual one first. */
  static List<Dialect> allWith(char separator) {
    return List.of(
        new Dialect(separator, true),
        new Dialect(separator, true, true),
        new Dialect(separator, false));
  }

  /** Returns a cell in quotes. Spark escapes with backslashes, and all others double the quotes. */
  String quote(String cell) {
    return '"'
        + (backslashes
            ? cell.replace("\\", "\\\\").replace("\"", "\\\"")
            : cell.replace("\"", "\"\""))
        + '"';
  }

  /** Returns a table's text with doubled quotes in place of any escapes by backslash. */
  InputStream standard(InputStream text) {
    return backslashes ? new Backslashes(text, separator) : text;
  }

  /**
   * Returns no less than {@link Rows} counts for the longest row, or -1 if a quote is never closed.
   */
  long longestRow(InputStream stored) throws IOException {
    InputStream text = new BufferedInputStream(standard(stored));
    long longest = 0;
    long bytes = 0;
    boolean mayOpen = true;
    boolean quoted = false;
    for (int next; (next = text.read()) >= 0; longest = Math.max(longest, bytes)) {
      bytes++;
      if (quotes && next == '"' && (quoted || mayOpen)) {
        quoted = !quoted;
        mayOpen = true;
      } else if (!quoted) {
        boolean ends = next == '\n' || next == '\r';
        bytes = ends ? 0 : bytes + (next == separator ? Rows.CELL_BYTES : 0);
        mayOpen = ends || next == separator;
      }
    }
    return quoted ? -1 : longest + 2 * Rows.CELL_BYTES;
  }
}

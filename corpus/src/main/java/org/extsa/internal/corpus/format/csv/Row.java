package org.extsa.internal.corpus.format.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A row of a table. Each character of a cell stands for one byte, so cells pass through unchanged.
 *
 * @param quoted the cells that stood in quotes, by which some readers tell an empty string from a
 *     null
 */
record Row(long line, List<String> cells, BitSet quoted) {
  private static final Pattern NUMBER =
      Pattern.compile("\\s*[-+]?[.,]?\\d[\\d.,]*(?:[eE][-+]?\\d+)?\\s*");
  private static final Pattern NO_VALUE =
      Pattern.compile("(?i)\\s*(?:n/?a|nan|null|none|\\\\N)?\\s*");
  private static final Pattern TOTAL = Pattern.compile("(?i)\\s*(?:(?:grand )?totals?|sum):?\\s*");
  private static final int LONGEST_UNIT = 16;

  boolean spansLines() {
    return quoted.stream()
        .mapToObj(cells::get)
        .anyMatch(cell -> cell.contains("\n") || cell.contains("\r"));
  }

  /** Says whether this has only short words, and one of them above a column of numbers. */
  boolean mayBeUnitsOf(List<Row> below) {
    return cells.stream()
            .noneMatch(cell -> cell.length() > LONGEST_UNIT || NUMBER.matcher(cell).matches())
        && IntStream.range(0, cells.size())
            .filter(this::hasValue)
            .mapToObj(
                column ->
                    below.stream()
                        .filter(row -> row.hasValue(column))
                        .map(row -> row.cells.get(column))
                        .toList())
            .anyMatch(
                values ->
                    cells.size() > 1
                        && !values.isEmpty()
                        && values.stream().allMatch(NUMBER.asMatchPredicate()));
  }

  /** Says whether this has the label of a sum, and beside it only numbers. */
  boolean mayBeTotal() {
    return filled() > 1
        && TOTAL.matcher(cells.get(0)).matches()
        && cells.stream()
            .skip(1)
            .allMatch(cell -> cell.isBlank() || NUMBER.matcher(cell).matches());
  }

  private boolean hasValue(int column) {
    return column < cells.size() && !NO_VALUE.matcher(cells.get(column)).matches();
  }

  long filled() {
    return cells.stream().filter(cell -> !cell.isBlank()).count();
  }

  /** Returns the cells as text. */
  List<String> names() {
    return cells.stream().map(cell -> new String(cell.getBytes(ISO_8859_1), UTF_8)).toList();
  }

  /**
   * Returns the columns of a name: spelled exactly so, or else but for case and blanks around it.
   */
  int[] columnsOf(String name) {
    List<String> names = names();
    int[] exact =
        IntStream.range(0, names.size()).filter(column -> names.get(column).equals(name)).toArray();
    return exact.length > 0
        ? exact
        : IntStream.range(0, names.size())
            .filter(column -> names.get(column).strip().equalsIgnoreCase(name))
            .toArray();
  }

  /** Returns a cell as the file spelled it. */
  String spelled(int column, Dialect dialect) {
    return quoted.get(column) ? dialect.quote(cells.get(column)) : cells.get(column);
  }
}

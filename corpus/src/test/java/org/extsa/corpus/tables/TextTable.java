package org.extsa.corpus.tables;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategies;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** CSV or TSV, written by FastCSV in a dialect drawn at random, and read by DuckDB. */
record TextTable(@Override String extension, char separator) implements Table {
  @Override
  public boolean nests() {
    return false;
  }

  @Override
  public void write(List<Row> rows, Path file, Random random) throws IOException {
    try (CsvWriter out =
        CsvWriter.builder()
            .fieldSeparator(separator)
            .lineDelimiter(random.nextBoolean() ? LineDelimiter.LF : LineDelimiter.CRLF)
            .quoteStrategy(random.nextBoolean() ? QuoteStrategies.ALWAYS : QuoteStrategies.EMPTY)
            .build(file)) {
      out.writeRecord("text", "id", "turns[].content");
      rows.forEach(
          row -> out.writeRecord(row.text(), String.valueOf(row.id()), row.turns().get(0)));
    }
  }

  @Override
  public List<Row> read(Path file) throws SQLException {
    List<Row> rows = new ArrayList<>();
    String sql =
        "FROM read_csv('%s', sep = '%s', quote = '\"', escape = '\"', header = true, auto_detect = false, columns = {a: 'VARCHAR', b: 'INTEGER', c: 'VARCHAR'}, force_not_null = ['a', 'c'])";
    try (Connection duck = DuckTable.connect();
        ResultSet found = duck.createStatement().executeQuery(sql.formatted(file, separator))) {
      while (found.next()) {
        rows.add(new Row(found.getInt(2), found.getString(1), List.of(found.getString(3))));
      }
    }
    return rows;
  }
}

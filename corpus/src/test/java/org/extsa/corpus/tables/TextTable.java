package org.extsa.corpus.tables;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategies;
import java.io.IOException;
import java.nio.file.Files;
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
      out.writeRecord("text", "id", "note", "turns[].content");
      rows.forEach(
          row ->
              out.writeRecord(
                  row.text(), String.valueOf(row.id()), Row.noteOf(row.id()), row.turns().get(0)));
    }
  }

  @Override
  public List<Row> read(Path file) throws IOException, SQLException {
    List<Row> rows = new ArrayList<>();
    String sql =
        "FROM read_csv('%s', sep = '%s', quote = '\"', escape = '\"', header = true, auto_detect = false, columns = {a: 'VARCHAR', b: 'INTEGER', c: 'VARCHAR', d: 'VARCHAR'%s}, force_not_null = ['a', 'd'])";
    String marks = Files.readString(file).contains("extsa_ranges") ? ", e: 'VARCHAR'" : "";
    try (Connection duck = DuckTable.connect();
        ResultSet found =
            duck.createStatement().executeQuery(sql.formatted(file, separator, marks))) {
      while (found.next()) {
        assertThat(found.getString(3)).isEqualTo(Row.noteOf(found.getInt(2)));
        rows.add(new Row(found.getInt(2), found.getString(1), List.of(found.getString(4))));
      }
    }
    return rows;
  }
}

package org.extsa.corpus.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Parquet, JSON and JSON Lines, through DuckDB. */
record DuckTable(@Override String extension) implements Table {
  private static final String TYPES =
      "{id: 'INTEGER', text: 'VARCHAR', turns: 'STRUCT(role VARCHAR, content VARCHAR)[]', note: 'VARCHAR'}";

  /** It makes a reader see the dictionary. */
  private static final String CATEGORIES =
      ", KV_METADATA {pandas: '{\"columns\": [{\"name\": \"note\", \"pandas_type\": \"categorical\"}]}'}";

  static Connection connect() throws SQLException {
    Properties settings = new Properties();
    settings.putAll(Map.of("autoinstall_known_extensions", "false", "threads", "1"));
    return DriverManager.getConnection("jdbc:duckdb:", settings);
  }

  /** Returns each row of a query as one string. */
  static List<String> query(String sql) throws SQLException {
    try (Connection duck = connect();
        ResultSet found =
            duck.createStatement().executeQuery("SELECT r::VARCHAR FROM (" + sql + ") r")) {
      List<String> rows = new ArrayList<>();
      while (found.next()) {
        rows.add(found.getString(1));
      }
      return rows;
    }
  }

  private static String literal(@Nullable String text) {
    return text == null ? "NULL" : "'" + text.replace("'", "''") + "'";
  }

  @Override
  public void write(List<Row> rows, Path file, Random random) throws SQLException {
    String values =
        rows.stream()
            .map(
                row ->
                    "(%d, %s, [%s], %s)"
                        .formatted(
                            row.id(),
                            literal(row.text()),
                            row.turns().stream()
                                .map(turn -> "{role: 'user', content: " + literal(turn) + "}")
                                .collect(Collectors.joining(",")),
                            literal(Row.noteOf(row.id()))))
            .collect(Collectors.joining(","));
    String options =
        switch (extension) {
          case "parquet" ->
              "FORMAT parquet, COMPRESSION '%s', PARQUET_VERSION V%d%s"
                  .formatted(
                      List.of("uncompressed", "snappy", "gzip", "zstd", "lz4", "brotli")
                          .get(random.nextInt(6)),
                      1 + random.nextInt(2),
                      random.nextBoolean() ? CATEGORIES : "");
          case "json" -> "FORMAT json, ARRAY true";
          default -> "FORMAT json";
        };
    try (Connection duck = connect();
        Statement sql = duck.createStatement()) {
      sql.execute(
          "CREATE TABLE t (id INTEGER, text VARCHAR, turns STRUCT(role VARCHAR, content VARCHAR)[], note ENUM(%s))"
              .formatted(
                  IntStream.range(0, 60)
                      .mapToObj(Row::noteOf)
                      .distinct()
                      .map(DuckTable::literal)
                      .collect(Collectors.joining(","))));
      sql.execute("INSERT INTO t VALUES " + values);
      sql.execute("COPY t TO " + literal(file.toString()) + " (" + options + ")");
    }
  }

  @Override
  public List<Row> read(Path file) throws SQLException {
    String source =
        extension.equals("parquet") ? "read_parquet(%s)" : "read_json(%s, columns = " + TYPES + ")";
    List<Row> rows = new ArrayList<>();
    try (Connection duck = connect();
        ResultSet found =
            duck.createStatement()
                .executeQuery(
                    "SELECT id, text, [t.content FOR t IN turns IF t.role = 'user'], note FROM "
                        + source.formatted(literal(file.toString())))) {
      while (found.next()) {
        assertThat(found.getString(4)).isEqualTo(Row.noteOf(found.getInt(1)));
        rows.add(
            new Row(
                found.getInt(1),
                found.getString(2),
                Stream.of((Object[]) found.getArray(3).getArray())
                    .map(String.class::cast)
                    .toList()));
      }
    }
    return rows;
  }
}

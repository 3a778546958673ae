package org.extsa.corpus.tables;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.IntStream;
import org.extsa.Options;
import org.extsa.corpus.Action;
import org.extsa.corpus.Deduplicator;
import org.extsa.corpus.Documents;
import org.extsa.corpus.Keep;
import org.extsa.corpus.Removal;
import org.extsa.internal.corpus.format.parquet.StoredBytes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is left of the columns that hold no documents, as other programs read them. */
class OtherColumnsTest {
  private static final Path LAYOUTS = Path.of("src/test/resources/layouts");

  @TempDir Path folder;

  private Path drop(String name, int window) throws IOException {
    Path output = folder.resolve(name);
    new Deduplicator(Options.builder().memory(8 << 20).force(true).build())
        .dedup(
            Documents.in(LAYOUTS.resolve(name)),
            Keep.FIRST,
            Removal.ofWindows(window).withAction(Action.DROP).toFile(output));
    return output;
  }

  @ParameterizedTest
  @ValueSource(strings = {"ordered.parquet", "fastparquet.parquet"})
  void categoriesKeepTheirRows(String name) throws Exception {
    List<String> before = DuckTable.query("FROM '" + LAYOUTS.resolve(name) + "'");
    assertThat(
            DuckTable.query(
                "SELECT COLUMNS(c -> c != '__index_level_0__') FROM '" + drop(name, 40) + "'"))
        .hasSizeBetween(3, before.size() - 1)
        .isSubsetOf(before);
  }

  /** In these files the rows 1, 6 and 7 are dropped, and only their values have a secret. */
  @ParameterizedTest
  @ValueSource(strings = {"frame.parquet", "unseen.parquet"})
  void noRowGroupKeepsTheValueOfADroppedRow(String name) throws Exception {
    Path output = drop(name, 40);
    assertThat(DuckTable.query("SELECT COLUMNS(c -> c != 'doc_id') FROM '" + output + "'"))
        .isEqualTo(
            DuckTable.query("FROM '" + LAYOUTS.resolve(name) + "' WHERE id NOT IN (1, 6, 7)"));
    assertThat(StoredBytes.of(LAYOUTS.resolve(name))).contains("secret");
    assertThat(StoredBytes.of(output)).doesNotContain("secret");
  }

  @ParameterizedTest
  @ValueSource(strings = {"frame.arrow", "deltas.arrows", "replaced.arrows", "padding.arrows"})
  void noBatchKeepsTheValueOfADroppedRow(String name) throws IOException {
    ArrowTable reader = new ArrowTable(name.substring(name.indexOf('.') + 1));
    List<List<Object>> before = reader.values(LAYOUTS.resolve(name));
    Path output = drop(name, 40);
    assertThat(reader.values(output).stream().map(row -> row.subList(0, before.get(0).size())))
        .containsExactlyElementsOf(
            before.stream().filter(row -> !List.of(1L, 6L, 7L).contains(row.get(0))).toList());
    assertThat(StoredBytes.of(LAYOUTS.resolve(name))).contains("secret");
    assertThat(StoredBytes.of(output)).doesNotContain("secret");
  }

  @Test
  void theRestOfAnArrowDictionaryKeepsItsOrder() throws IOException {
    assertThat(new ArrowTable("arrow").dictionary(drop("frame.arrow", 40), "note"))
        .containsExactly("top", "low", "unused", "mid", "high");
    assertThat(new ArrowTable("arrows").dictionary(drop("deltas.arrows", 40), "note"))
        .containsExactly("mid", "low", "high", "top");
  }

  @Test
  void aDictionaryWhoseValuesCannotBeComparedIsRefused() {
    assertThatThrownBy(() -> drop("runs.arrows", 40))
        .hasMessageContaining("column \"runs\" has a dictionary of unions, runs");
  }

  @Test
  void aRangeOfPandasBecomesAColumnWithTheLabelsOfTheKeptRows() throws Exception {
    List<String> labels = List.of("100", "104", "106", "108", "110", "116", "118", "120", "122");
    Path parquet = drop("frame.parquet", 40);
    assertThat(DuckTable.query("SELECT doc_id FROM '" + parquet + "'"))
        .isEqualTo(labels.stream().map(label -> "{'doc_id': " + label + "}").toList());
    ArrowTable reader = new ArrowTable("arrow");
    Path arrow = drop("frame.arrow", 40);
    assertThat(reader.values(arrow))
        .map(row -> row.get(row.size() - 1).toString())
        .isEqualTo(labels);
    String stored = "SELECT decode(value) FROM parquet_kv_metadata('%s') WHERE key = 'pandas'";
    assertThat(
            List.of(
                DuckTable.query(stored.formatted(parquet)).get(0),
                reader.schema(arrow).getCustomMetadata().get("pandas")))
        .allSatisfy(
            json ->
                assertThat(json)
                    .contains(
                        "\"index_columns\": [\"doc_id\"]",
                        "\"field_name\": \"doc_id\"",
                        "\"num_categories\": 5,"));
  }

  @Test
  void theColumnsDoNotDependOnWhetherRowsAreDropped() throws Exception {
    String columns = "SELECT column_name FROM (DESCRIBE '%s')";
    for (int window : List.of(40, 10_000)) {
      assertThat(DuckTable.query(columns.formatted(drop("ordered.parquet", window))))
          .hasSize(3)
          .last()
          .asString()
          .contains("__index_level_0__");
      assertThat(DuckTable.query(columns.formatted(drop("fastparquet.parquet", window))))
          .isEqualTo(DuckTable.query(columns.formatted(LAYOUTS.resolve("fastparquet.parquet"))));
    }
  }

  private Path withRange(String name, int stop) throws SQLException {
    Path file = folder.resolve(name);
    try (Connection duck = DuckTable.connect()) {
      duck.createStatement()
          .execute(
              """
              COPY (FROM (VALUES ('abcd'), ('abcd'), ('efgh')) t(text)) TO '%s' (KV_METADATA {pandas:
              '{"columns":[{"name":"text"}],"index_columns":[{"kind":"range","name":"{k}","start":7,"step":1,"stop":%d}]}'})
              """
                  .formatted(file, stop));
    }
    return file;
  }

  private void dedup(Action action, Path... inputs) throws IOException {
    new Deduplicator(Options.builder().memory(8 << 20).force(true).build())
        .dedup(
            Documents.in(inputs),
            Keep.FIRST,
            Removal.ofWindows(4).withAction(action).toFile(folder.resolve("out.parquet")));
  }

  @Test
  void onlyARangeOfTheFilesOwnLengthLabelsItsRows() throws Exception {
    Path output = folder.resolve("out.parquet");
    dedup(Action.CUT, withRange("a.parquet", 10));
    assertThat(DuckTable.query("SELECT \"{k}\" AS k FROM '" + output + "'"))
        .containsExactly("{'k': 7}", "{'k': 9}");
    dedup(Action.CUT, withRange("a.parquet", 9));
    assertThat(StoredBytes.of(output)).doesNotContain("{k}");
    assertThatThrownBy(() -> dedup(Action.CUT, withRange("a.parquet", 11)))
        .hasMessageContaining("has 3 rows and a pandas index of 4 labels");
    assertThatThrownBy(
            () -> dedup(Action.MARK, withRange("a.parquet", 10), withRange("b.parquet", 10)))
        .hasMessageContaining("one file cannot hold");
  }

  /** Writes a slice of a frame whose files all list the categories secret, shared and kept. */
  private void writeSlice(String name, int start, String rows) throws SQLException {
    try (Connection duck = DuckTable.connect()) {
      duck.createStatement()
          .execute(
              """
              COPY (SELECT text, note::ENUM('secret', 'shared', 'kept') AS note FROM (VALUES %s) t(text, note))
              TO '%s' (KV_METADATA {pandas: '{"columns":[{"name":"note","pandas_type":"categorical"}],
              "index_columns":[{"kind":"range","name":null,"start":%d,"step":1,"stop":%d}]}'})
              """
                  .formatted(rows, folder.resolve(name), start, start + 3));
    }
  }

  @Test
  void allFilesAgreeOnTheirCategoriesAndOnTheColumnOfTheIndex() throws Exception {
    Path input = Files.createDirectory(folder.resolve("in"));
    writeSlice("in/a.parquet", 0, "('abcd', 'kept'), ('efgh', 'shared'), ('ijkl', 'kept')");
    writeSlice("in/b.parquet", 3, "('abcd', 'secret'), ('efgh', 'shared'), ('mnop', 'kept')");
    Path output = folder.resolve("out");
    new Deduplicator(Options.builder().memory(8 << 20).build())
        .dedup(Documents.in(input), Keep.FIRST, Removal.ofWindows(4).toFolder(output));
    dedup(Action.CUT, input);
    for (String name : List.of("out/a.parquet", "out/b.parquet", "out.parquet")) {
      assertThat(StoredBytes.of(folder.resolve(name))).contains("shared").doesNotContain("secret");
    }
    for (String name : List.of("out/*.parquet", "out.parquet")) {
      assertThat(
              DuckTable.query(
                  "SELECT note || __index_level_0__ AS n FROM '" + folder + "/" + name + "'"))
          .containsExactly("{'n': kept0}", "{'n': shared1}", "{'n': kept2}", "{'n': kept5}");
    }
  }

  /** Each batch of this file holds the values of all. */
  @Test
  void aDroppedRowLeavesNothingInViewsAndUnions() throws IOException {
    ArrowTable reader = new ArrowTable("arrow");
    List<List<Object>> before = reader.values(LAYOUTS.resolve("pointers.arrow"));
    Path output = drop("pointers.arrow", 28);
    assertThat(reader.values(output))
        .isEqualTo(
            IntStream.range(0, 12).filter(row -> row % 4 != 1).mapToObj(before::get).toList());
    assertThat(Files.readString(output, ISO_8859_1))
        .contains("union of row 03")
        .doesNotContain("row 01", "row 05", "row 09");
  }

  @Test
  void theNoteOfADroppedRowIsGone() throws IOException {
    ArrowTable reader = new ArrowTable("arrow");
    List<Object> dropped = reader.values(LAYOUTS.resolve("views.arrow")).get(1);
    String note = dropped.get(dropped.size() - 1).toString();
    assertThat(Files.readString(LAYOUTS.resolve("views.arrow"), ISO_8859_1)).contains(note);
    assertThat(Files.readString(drop("views.arrow", 40), ISO_8859_1)).doesNotContain(note);
  }

  @Test
  void aStreamOfBeforeVersion15IsArrow() throws IOException {
    assertThat(new ArrowTable("arrows").values(drop("older-stream", 28))).hasSize(9);
  }
}

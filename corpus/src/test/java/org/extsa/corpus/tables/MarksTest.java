package org.extsa.corpus.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.extsa.Options;
import org.extsa.corpus.Action;
import org.extsa.corpus.Deduplicator;
import org.extsa.corpus.Documents;
import org.extsa.corpus.Keep;
import org.extsa.corpus.Removal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The marks as other programs read them. */
class MarksTest {
  private static final List<Row> ROWS =
      List.of(new Row(1, "abcd", List.of("x")), new Row(2, "éabcd-abcd", List.of("abcd")));

  @TempDir Path folder;

  private Path mark(Path input, String... fields) throws IOException {
    Path output = folder.resolve("marked-" + input.getFileName());
    new Deduplicator(Options.builder().memory(4 << 20).build())
        .dedup(
            Documents.in(input).withFields(List.of(fields)),
            Keep.FIRST,
            Removal.ofWindows(4).withAction(Action.MARK).toFile(output));
    return output;
  }

  /** Returns each row's marks without blanks and quotes, and with a colon after each key. */
  private static List<String> marks(Table table, Path file) throws Exception {

    List<String> read;
    if (table instanceof ArrowTable arrow) {
      read =
          arrow.values(file).stream()
              .map(row -> row.get(row.size() - 1).toString())
              .map(
                  value ->
                      value.contains("key")
                          ? value
                              .replaceAll("\\{\"key\":(.*?),\"value\":(.*?)}", "$1:$2")
                              .replaceAll("^.(.*).$", "{$1}")
                          : value)
              .toList();
    } else {
      String source =
          table instanceof TextTable text
              ? "read_csv('%s', header = true, all_varchar = true, sep = '"
                  + text.separator()
                  + "')"
              : table.extension().equals("parquet")
                  ? "'%s'"
                  : "read_json('%s', columns = {extsa_ranges: 'JSON'})";
      try (Connection duck = DuckTable.connect();
          ResultSet found =
              duck.createStatement()
                  .executeQuery("SELECT extsa_ranges::VARCHAR FROM " + source.formatted(file))) {
        read = new ArrayList<>();
        while (found.next()) {
          read.add(found.getString(1));
        }
      }
    }
    return read.stream().map(value -> value.replaceAll("[ \"']", "").replace('=', ':')).toList();
  }

  @ParameterizedTest
  @MethodSource("org.extsa.corpus.tables.TablePropertiesTest#tables")
  void eachRecordGainsItsRangesAndKeepsAllElse(Table table) throws Exception {
    Path input = folder.resolve("in." + table.extension());
    List<Row> rows = new ArrayList<>(ROWS);
    List<String> lists = new ArrayList<>(List.of("[]", "[[2,6],[7,11]]"));
    String turn = table.nests() ? "turns[0].content" : "turns[].content";
    List<String> maps =
        new ArrayList<>(
            List.of("{text:[]," + turn + ":[]}", "{text:[[2,6],[7,11]]," + turn + ":[[0,4]]}"));
    if (table.nests()) {
      rows.addAll(List.of(new Row(3, null, List.of()), new Row(4, null, List.of("", "+abcd"))));
      lists.addAll(List.of("[]", "[]"));
      maps.addAll(List.of("{}", "{turns[0].content:[],turns[1].content:[[1,5]]}"));
    }
    table.write(rows, input, new Random(1));
    assertThat(marks(table, mark(input, "text"))).isEqualTo(lists);
    Path output = mark(input, "text", "turns[].content");
    // Arrow's vectors show a map as a list.
    assertThat(marks(table, output))
        .containsExactlyElementsOf(
            maps.stream()
                .map(map -> table instanceof ArrowTable ? map.replace("{}", "[]") : map)
                .toList());
    if (table.nests()) {
      assertThat(table.read(output)).isEqualTo(rows);
    }
    assertThatThrownBy(() -> mark(output, "text"))
        .hasMessageContaining("already has a field \"extsa_ranges\"");
  }

  @Test
  void aTableKeepsItsTitleAndItsEmptyRows() throws IOException {
    assertThat(
            mark(
                Files.writeString(
                    folder.resolve("a.csv"),
                    "Title\r\nn;text\r\n1;abcd;;\r\n\r\n;\r\n2;\"abcd\"\r\n"),
                "text"))
        .hasContent(
            "Title\r\nn;text;extsa_ranges\r\n1;abcd;\"[]\";;\r\n\r\n;;\"[]\"\r\n2;\"abcd\";\"[[0,4]]\"\r\n");
  }

  @Test
  void everyOtherTypeSurvives() throws Exception {
    Path arrow =
        Files.copy(Path.of("src/test/resources/layouts/types.arrow"), folder.resolve("a.arrow"));
    ArrowTable reader = new ArrowTable("arrow");
    assertThat(
            reader.values(mark(arrow, "text")).stream().map(row -> row.subList(0, row.size() - 1)))
        .containsExactlyElementsOf(reader.values(arrow));
    Path parquet =
        Files.copy(
            Path.of("src/test/resources/layouts/pages.parquet"), folder.resolve("a.parquet"));
    assertThat(
            DuckTable.query("SELECT * EXCLUDE extsa_ranges FROM '" + mark(parquet, "text") + "'"))
        .isEqualTo(DuckTable.query("FROM '" + parquet + "'"));
  }
}

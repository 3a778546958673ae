package org.extsa.corpus.tables;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.extsa.Options;
import org.extsa.corpus.Action;
import org.extsa.corpus.Deduplicator;
import org.extsa.corpus.Documents;
import org.extsa.corpus.Keep;
import org.extsa.corpus.Removal;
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
    new Deduplicator(Options.builder().memory(8 << 20).build())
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
    assertThat(DuckTable.query("FROM '" + drop(name, 40) + "'"))
        .hasSizeBetween(3, before.size() - 1)
        .isSubsetOf(before);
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

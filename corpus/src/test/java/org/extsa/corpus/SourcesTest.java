package org.extsa.corpus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.extsa.Options;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourcesTest {
  @TempDir Path path;

  private List<String> sources(Documents documents, Options options) throws IOException {
    new Packer(options).pack(documents, path.resolve("packed"));
    List<String> sources = new ArrayList<>();
    try (StoredText text = StoredText.open(path.resolve("packed"), options)) {
      for (long document = 0; document < text.documents(); document++) {
        Source source = text.source(document).orElseThrow();
        sources.add(
            Path.of(source.file()).getFileName()
                + ":"
                + source.record()
                + ":"
                + source.id().orElse("-"));
      }
    }
    return sources;
  }

  private List<String> sources(Documents documents) throws IOException {
    return sources(documents, Folder.OPTIONS);
  }

  @Test
  void anIdOfJsonIsAnyStringOrNumberAndMayBeMissing() throws IOException {
    Path file =
        new Folder(path)
            .write(
                "a.jsonl",
                """
                {"text": "a", "meta": {"skip": [{"id": 1}], "id": "\\u00e9\\n"}}

                {"meta.id": 12345678901234567890, "meta": {"id": 2}, "text": "b"}
                {"text": "c", "meta": {"id": null}}
                {"text": "bad", "meta": {"id": []}}
                {"text": null, "meta": {"id": 5}}
                {"text": "d", "meta": 3}
                """);
    Documents documents = Documents.in(file).withIdField("meta.id");
    assertThat(sources(documents.skippingBad()))
        .containsExactly(
            "a.jsonl:1:é\n", "a.jsonl:3:12345678901234567890", "a.jsonl:4:-", "a.jsonl:7:-");
    assertThatThrownBy(() -> sources(documents)).hasMessageContaining("line 5: its id");
  }

  @Test
  void sequencesKeepTheirNamesAndTablesTheirLines() throws IOException {
    Folder folder = new Folder(path);
    assertThat(
            sources(
                Documents.in(
                        folder.write("a.fa", ">chr1 the first\r\nAC\r\nGT\r\n> chr2\r\nA\r\n"),
                        folder.write("b.fastq", "@read/1\tx\nAC\n+other\nII\n"),
                        folder.write("c.csv", "text\n\"two\nlines\"\nlast\n"))
                    .keepingCase()))
        .containsExactly(
            "a.fa:1:chr1", "a.fa:4:chr2", "b.fastq:1:read/1", "c.csv:2:-", "c.csv:4:-");
  }

  @Test
  void threadsKeepEachIdWithItsRecord() throws IOException {
    Folder folder = new Folder(path);
    List<String> expected = new ArrayList<>();
    for (int file = 0; file < 4; file++) {
      StringBuilder lines = new StringBuilder();
      for (int line = 1; line <= 4000; line++) {
        lines.append("{\"text\": \"%s\", \"id\": %d}\n".formatted("x".repeat(40), 7 * line));
        expected.add(file + ".jsonl:" + line + ":" + 7 * line);
      }
      folder.write("in/" + file + ".jsonl", lines.toString());
    }
    // The smaller memory shares the pieces of a file, and the larger whole files.
    for (long memory : new long[] {2 << 20, 512 << 20}) {
      assertThat(
              sources(
                  Documents.in(folder.at("in")).withIdField("id"),
                  Options.builder().memory(memory).threads(3).build()))
          .isEqualTo(expected);
    }
  }

  @Test
  void theSourcesOfAnEarlierTextAreNotTakenForALaterOnes() throws IOException {
    Folder folder = new Folder(path);
    Path packed = folder.at("packed");
    sources(Documents.in(folder.write("first.txt", "same")));
    Files.copy(packed.resolveSibling("packed.sources"), folder.at("kept"));
    Files.copy(packed.resolveSibling("packed.sources.json"), folder.at("kept.json"));
    assertThat(sources(Documents.in(folder.write("other.txt", "same"))))
        .containsExactly("other.txt:1:-");
    for (String suffix : List.of("", ".json")) {
      Files.move(
          folder.at("kept" + suffix),
          folder.at("packed.sources" + suffix),
          StandardCopyOption.REPLACE_EXISTING);
    }
    try (StoredText text = StoredText.open(packed, Folder.OPTIONS)) {
      assertThatThrownBy(() -> text.source(0)).hasMessageContaining("is not of this text");
    }
  }

  @ParameterizedTest
  @CsvSource({"format-1/corpus, false", "format-1/sharded, false", "format-2/corpus, true"})
  void everyVersionOpens(String name, boolean hasSources) throws IOException {
    try (StoredText text = StoredText.open(Path.of("src/test/resources", name), Folder.OPTIONS)) {
      assertThat(text.documents()).isGreaterThan(1);
      assertThat(text.hasSources()).isEqualTo(hasSources);
      assertThat(text.source(1).orElse(null))
          .isEqualTo(hasSources ? new Source("two.jsonl", 2, Optional.of("second")) : null);
    }
  }
}

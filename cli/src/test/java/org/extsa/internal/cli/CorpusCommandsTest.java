package org.extsa.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The walk of docs/datasets.md, on its sample. */
class CorpusCommandsTest {
  private static final Path SAMPLE = Path.of("../docs/sample");
  private static final Path TRAIN = SAMPLE.resolve("train");

  @TempDir Path folder;

  @Test
  void dedupPrintsWhatTheManualShows() throws IOException {
    String summary =
        Outcome.run("dedup", TRAIN, "--min-length", 50, "-o", folder.resolve("clean")).succeeds();
    assertThat(
            Outcome.run("dedup", SAMPLE.resolve("parquet"), "--min-length", 50, "--tmp", folder)
                .succeeds())
        .isEqualTo(summary);
    assertThat(Files.readString(Path.of("../docs/datasets.md")))
        .contains("```\n" + summary + "```");
    assertThat(Files.readAllLines(folder.resolve("clean/forum.jsonl")))
        .containsExactly(
            "{\"id\": 5, \"text\": \"Found this online: It worked.\"}",
            "{\"id\": 6, \"text\": \"Is a cast iron pan worth its weight?\"}");
    assertThat(
            Outcome.run(
                    "dedup", TRAIN, "--min-length", 50, "--keep", "none", "--json", "--tmp", folder)
                .succeeds())
        .startsWith("{\"documents_in\":6,\"documents_out\":4,\"dropped\":2,");
  }

  @Test
  void overlapReportsEachDocumentOfTheOtherSide() throws IOException {
    Path test = SAMPLE.resolve("test.jsonl");
    Outcome.run("overlap", TRAIN, "--against", test, "--min-length", 50, "--tmp", folder)
        .fails(
            1, "test.jsonl: line 1: has no field \"text\"; its fields are \"question\"", "--field");
    List<Object> arguments =
        List.of(
            "overlap",
            TRAIN,
            "--against",
            test,
            "--against-field",
            "question",
            "--min-length",
            50,
            "--short-documents",
            "skip",
            "--tmp",
            folder);
    assertThat(Outcome.run(arguments.toArray()).succeeds())
        .isEqualTo("0\t" + test + "\t1\t85\t70\n1\t" + test + "\t2\t39\t0\n");
    Object[] withSources = Stream.concat(arguments.stream(), Stream.of("--sources")).toArray();
    assertThat(Files.readString(Path.of("../docs/datasets.md")))
        .contains(Outcome.run(withSources).succeeds().replace("../", ""));
  }

  @Test
  void overlapSeeksShortDocumentsDespiteTheirCaseAndNamesTheSource() throws IOException {
    Path test =
        Files.writeString(
            folder.resolve("quiz.jsonl"),
            "{\"text\":\"CAST-IRON pan\"}\n{\"text\":\"none such\"}\n");
    List<Object> arguments =
        List.of(
            "overlap",
            TRAIN,
            "--against",
            test,
            "--min-length",
            50,
            "--short-documents",
            "whole",
            "--ignore",
            "case,space,punctuation",
            "--tmp",
            folder);
    Path forum = TRAIN.resolve("forum.jsonl");
    assertThat(
            Outcome.run(Stream.concat(arguments.stream(), Stream.of("--sources")).toArray())
                .succeeds())
        .isEqualTo(
            "0\t" + test + "\t1\t13\t13\t" + forum + "\t3\t5\n1\t" + test + "\t2\t9\t0\t\t\t\n");
    assertThat(
            Outcome.run(Stream.concat(arguments.stream(), Stream.of("--json")).toArray())
                .succeeds())
        .contains("\"found_line\":3,\"found_offset\":5}");
  }

  @Test
  void marksAndMatchesAreAsTheManualShows() throws IOException {
    Outcome.run(
            "dedup",
            TRAIN,
            "--min-length",
            50,
            "--action",
            "mark",
            "--matches",
            folder.resolve("matches.jsonl"),
            "-o",
            folder.resolve("marked"))
        .succeeds();
    assertThat(Files.readString(Path.of("../docs/datasets.md")))
        .contains(
            Files.readAllLines(folder.resolve("marked/forum.jsonl")).get(1),
            Files.readAllLines(folder.resolve("matches.jsonl")).get(0).replace("../", ""));
    Outcome.run("dedup", TRAIN, "--min-length", 50, "--mark-field", "a").fails(2, "--action mark");
  }

  @Test
  void searchesOfAPackedTextStayInItsDocuments() {
    Path corpus = folder.resolve("corpus");
    assertThat(Outcome.run("pack", TRAIN, "-o", corpus, "--json").succeeds())
        .startsWith("{\"documents\":6,");
    Outcome.run("build", corpus).succeeds();
    assertThat(Outcome.run("locate", corpus, "Roast", "--documents", "--context", 2).succeeds())
        .isEqualTo("0\t0\t\tRoast\t t\n3\t0\t\tRoast\t t\n4\t19\t: \tRoast\t t\n");
    assertThat(Outcome.run("count", corpus, "--hex", "2eff").succeeds()).isEqualTo("0\n");
  }

  @Test
  void theDeduplicationToolsTableIsFoundByItsName() {
    Path data = folder.resolve("data");
    Outcome.run("pack", TRAIN, "-o", data, "--layout", "dedup-tool").succeeds();
    assertThat(Outcome.run("count", data, "Roast").succeeds()).isEqualTo("3\n");
    Outcome.run("locate", data, "Roast", "--documents").fails(2, "extsa pack");
  }

  @Test
  void wrongUsageIsNamed() {
    Outcome.run("dedup", TRAIN).fails(2, "--min-length");
    Outcome.run("dedup", TRAIN, "--min-length", 0).fails(2, "positive");
    Outcome.run("dedup", TRAIN, "--min-length", 5, "--separator", 50256).fails(2, "--symbols");
    Outcome.run("pack", folder.resolve("missing"), "-o", folder.resolve("out"))
        .fails(1, "no such file");
  }
}

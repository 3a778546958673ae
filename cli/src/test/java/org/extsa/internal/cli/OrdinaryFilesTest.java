package org.extsa.internal.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.extsa.internal.io.Compression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Small files of the kinds that people have. Most hold three records that end in one footer. */
class OrdinaryFilesTest {
  private static final Path INPUTS = Path.of("src/test/resources/inputs");
  private static final String FOOTER =
      "|Tide tables are posted at the harbour office every Monday.";

  @TempDir Path folder;

  private Outcome dedup(String input, String output, Object... options) {
    return Outcome.run(
        Stream.concat(
                Stream.of(
                    "dedup",
                    INPUTS.resolve(input),
                    "--min-length",
                    40,
                    "-o",
                    folder.resolve(output)),
                Stream.of(options))
            .toArray());
  }

  private Outcome overlap(String against, Object... options) {
    return Outcome.run(
        Stream.concat(
                Stream.of(
                    "overlap",
                    INPUTS.resolve("train.jsonl"),
                    "--against",
                    INPUTS.resolve("leaks/" + against),
                    "--min-length",
                    40,
                    "--tmp",
                    folder),
                Stream.of(options))
            .toArray());
  }

  private String documentsOf(Path file, String field) throws IOException {
    Outcome.run("pack", file, "--field", field, "-o", folder.resolve("packed"), "--force")
        .succeeds();
    return Files.readString(folder.resolve("packed"), ISO_8859_1);
  }

  @ParameterizedTest
  @CsvSource({
    "notices.csv, csv, text",
    "notices.arrow, arrow, text",
    "records-named.txt, jsonl, text",
    "notices.parquet, parquet, text",
    "notices.json, json, text",
    "chat.jsonl, jsonl, messages[].content",
    "dataset, jsonl, text",
    "padded.jsonl.gz, jsonl, text"
  })
  void theFooterIsCutFromTheLaterRecords(String name, String format, String field)
      throws IOException {
    Outcome outcome = dedup(name, name, "--field", field);
    outcome.succeeds();
    assertThat(outcome.err()).contains(name + ": read as " + format);
    String before = documentsOf(INPUTS.resolve(name), field);
    int first = before.indexOf(FOOTER) + FOOTER.length();
    assertThat(documentsOf(folder.resolve(name), field))
        .isNotEqualTo(before)
        .isEqualTo(before.substring(0, first) + before.substring(first).replace(FOOTER, ""));
  }

  @Test
  void sideFilesAreNamedAndOtherMixesWarnedOf() {
    assertThat(dedup("dataset", "clean", "-q").err()).contains("left out", "README.md", "_SUCCESS");
    assertThat(folder.resolve("clean").toFile().list()).containsExactly("train.jsonl");
    assertThat(dedup("dataset", "mixed", "-q", INPUTS.resolve("wrapped.fa")).err())
        .contains("mix formats: jsonl, fasta");
  }

  @ParameterizedTest
  @CsvSource({"tokens.npy, 278", "tokens-int64.npy, 728"})
  void anArrayNeedsNoSymbols(String name, int bytes) {
    dedup(name, name).fails(1, "--separator");
    dedup(name, name, "--separator", 50256).succeeds();
    assertThat(folder.resolve(name)).hasSize(bytes);
  }

  @Test
  void theIndexGivesMegatronsBorders() {
    assertThat(dedup("megatron.bin", "out.bin", "--json", "--separator", 1).succeeds())
        .contains("\"bytes_out\":" + 2 * (55 + 9 + 9), "\"format\":\"megatron\"");
    assertThat(folder.resolve("out.idx")).exists();
    dedup("megatron.bin", "out.gz", "--separator", 1).fails(1, ".bin");
  }

  @Test
  void anEmptyDocumentStays() {
    dedup("empty-text.jsonl", "out").succeeds();
    assertThat(folder.resolve("out")).hasSameBinaryContentAs(INPUTS.resolve("empty-text.jsonl"));
  }

  @Test
  void whatCannotBeReadIsRefused() {
    dedup("crawl.warc.wet", "out").fails(1, "WARC");
    dedup("notices.sqlite", "out").fails(1, "SQLite");
    dedup("wrapped.fa", "out", "--field", "id").fails(1, "fasta, which has no field");
    dedup("notices.parquet", "out", "--format", "lines").fails(1, "is parquet");
    Outcome nothing = dedup("wrong-field.jsonl", "out", "--skip-bad");
    assertThat(nothing.status()).isOne();
    assertThat(nothing.err()).contains("nothing could be read");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void treatmentsAreChosenOrRefused() throws IOException {
    assertThat(
            dedup(
                    "notices.parquet",
                    "out.parquet",
                    "--action",
                    "drop",
                    "--threshold",
                    0.51,
                    "--json")
                .succeeds())
        .contains("\"dropped\":1,");
    assertThat(dedup("train.jsonl", "out", "--min-copies", 4, "--json").succeeds())
        .contains("\"bytes_out\":354,");
    dedup("train.jsonl", "out", "--borders", "word").succeeds();
    assertThat(folder.resolve("out")).content(UTF_8).contains("spoon|Tide\",");

    dedup("reads.fastq", "out.fq", "--borders", "line").fails(1, "no words");
    dedup("train.jsonl", "out", "--threshold", 0.5).fails(2, "--action drop");
    dedup("train.jsonl", "out", "--min-copies", 1).fails(2, "2 or more");
  }

  @Test
  void zstdHasTwoExtensions() throws IOException {
    dedup("train.jsonl", "x.jsonl.zstd").succeeds();
    assertThat(Compression.of(Files.readAllBytes(folder.resolve("x.jsonl.zstd"))))
        .isEqualTo(Compression.ZSTD);
  }

  @Test
  void noLeakIsReportedAsClean() {
    assertThat(overlap("test.csv", "--against-field", "question", "--format", "jsonl").succeeds())
        .endsWith("\t58\t58\n");
    overlap("test.csv").fails(1, "its columns are \"question\"");
    for (String name : List.of("test.jsonl.lzma", "test.jsonl.deflate")) {
      assertThat(overlap(name).succeeds()).endsWith("\t115\t115\n");
    }
    overlap("no-mark-utf16.txt").fails(1, "not UTF-8");
    overlap("../wrapped.fa", "--against-field", "question").fails(1, "has no field");
    Outcome brief = overlap("short.jsonl", "--json", "-q", "--short-documents", "skip");
    assertThat(brief.succeeds()).contains("\"searched\":false", "\"not_searched\":1");
    assertThat(brief.err()).contains("not searched");
  }

  @ParameterizedTest
  @CsvSource({"wrapped.fa, FASTA", "reads.fastq, FASTQ", "padded.jsonl.gz, compressed"})
  void buildSortsTheBytesOfSuchFilesOnlyIfAsked(String name, String kind) throws IOException {
    Path input = INPUTS.resolve(name);
    Outcome.run("build", input, "-o", folder.resolve("sa")).fails(1, kind, "extsa pack", "--raw");
    Outcome.run("build", input, "-o", folder.resolve("sa"), "--width", 2, "--raw").succeeds();
    assertThat(folder.resolve("sa")).hasSize(2 * Files.size(INPUTS.resolve(name)));
  }
}

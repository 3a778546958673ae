package org.extsa.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.extsa.internal.io.storage.DiskStorage;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BuildCommandTest {
  @TempDir Path folder;
  private Path text;

  @BeforeEach
  void writeText() throws IOException {
    text = Files.writeString(folder.resolve("text"), "banana");
  }

  @Test
  void buildsDescribesAndVerifies() throws IOException {
    Path stats = folder.resolve("stats.json");
    assertThat(Outcome.run("build", text, "--width", "min", "--stats", stats, "-q"))
        .isEqualTo(new Outcome(0, "", ""));
    assertThat(folder.resolve("text.sa")).hasBinaryContent(new byte[] {5, 3, 1, 0, 4, 2});
    assertThat(Files.readString(stats))
        .contains("\"phase\" : \"output\"", "\"level\" : 0", "\"n\" : 6,");
    for (String name : List.of("text.sa", "text.sa.json")) {
      assertThat(Outcome.run("info", folder.resolve(name)).succeeds())
          .containsPattern("n: +6\n")
          .contains("suffix-array");
    }
    assertThat(Outcome.run("verify", text).succeeds()).contains("is the suffix array of");
    Files.writeString(text, "ananab");
    Outcome.run("verify", text).fails(1, "ranks");
    assertThat(Outcome.run("--version").succeeds()).matches("extsa \\d+\\.\\d+\\.\\d+\n");
  }

  @Test
  void buildAndVerifyAnswerInJson() throws IOException {
    assertThat(Outcome.run("build", text, "--json", "--dry-run").succeeds())
        .hasLineCount(1)
        .contains("\"width\":4,\"output_size\":24,", "\"n\":6}");
    assertThat(Outcome.run("build", text, "--json", "--lcp", "--width", "min").succeeds())
        .isEqualTo(
            "{\"n\":6,\"width\":1,\"resumed\":false,\"files\":[\"%s.sa\",\"%s.lcp\"]}\n",
            text, text);
    assertThat(Outcome.run("verify", text, "--json").succeeds())
        .isEqualTo("{\"valid\":true,\"n\":6,\"file\":null,\"fault\":null,\"rank\":null}\n");
    Files.writeString(text, "ananab");
    Outcome wrong = Outcome.run("verify", text, "--json");
    assertThat(wrong.status()).isOne();
    assertThat(wrong.out())
        .matches("\\{\"valid\":false,\"n\":6,\"file\":\".+sa\",\"fault\":\".+\",\"rank\":\\d}\n");
  }

  @Test
  void aDryRunWritesNothing() throws IOException {
    assertThat(Outcome.run("build", text, "--dry-run").succeeds())
        .contains("peak disk", "free disk", "blocks");
    assertThat(new DiskStorage().list(folder)).containsExactly("text");
  }

  @Test
  void readsStandardInputAndRemarksOnArchives() {
    Path out = folder.resolve("out");
    Outcome gzip =
        Outcome.of(
            new byte[] {0x1f, (byte) 0x8b, 8, 0}, "build", "-", "-o", out, "--width", 1, "-q");
    assertThat(gzip.err()).hasLineCount(1).contains("looks like gzip");
    assertThat(out).hasBinaryContent(new byte[] {3, 2, 0, 1});
    Outcome.run("build", "-").fails(2, "needs -o");
  }

  @Test
  void errorsNameTheFileTheCauseAndTheWayOut() throws IOException {
    Outcome.run("build", folder.resolve("missing")).fails(1, "missing: no such file");
    Outcome.run("build", folder).fails(1, "is a folder");
    Outcome.run("build", text, "-o", folder.resolve("no/out")).fails(1, "does not exist", "-o");
    Outcome.run("build", text, "-o", text, "--force").fails(1, "is the input");
    Outcome.run("build", text, "--symbols", "u32").fails(1, "6 bytes", "--symbols");
    Outcome.run("build", text, "--tmp", folder.resolve("no")).fails(1, "--tmp");
    Outcome.run("build", text, "--stats", text, "--force").fails(1, "--stats");
    Outcome.run("build", text, "-o", Files.writeString(folder.resolve("notes"), "mine"))
        .fails(1, "--force");
    Outcome.run("build", text, "--stats", folder.resolve("notes")).fails(1, "--force");
    Outcome.run("build", Files.write(folder.resolve("long"), new byte[257]), "--width", 1)
        .fails(1, "--width 2");
    Outcome.run("info", text).fails(1, "no extsa manifest");
    assertThat(new DiskStorage().list(folder)).containsExactlyInAnyOrder("text", "notes", "long");
  }

  @ParameterizedTest
  @CsvSource({
    "--mem, lots",
    "--mem, 64m",
    "--width, 9",
    "--width, 0",
    "--threads, 0",
    "--symbols, u64"
  })
  void aMalformedValueIsAUsageError(String option, String value) {
    Outcome.run("build", text, option, value).fails(2, option, value);
  }

  @Test
  void aMistypedCommandGetsASuggestion() {
    Outcome.run("biuld", text).fails(2, "biuld", "build");
    assertThat(Outcome.run().status()).isEqualTo(2);
  }

  @Test
  void aNameCannotSteerTheTerminal() {
    Outcome.run("build", folder.resolve("a" + (char) 27 + "[2J\nb")).fails(1, "a\\x1b[2J\\x0ab");
  }

  @Test
  void aTextTooLargeNamesAMemThatWouldDo() throws IOException {
    try (RandomAccessFile sparse = new RandomAccessFile(text.toFile(), "rw")) {
      sparse.setLength(20L << 30);
    }
    Outcome refused = Outcome.run("build", text, "--mem", "128m", "--threads", 2);
    refused.fails(1, "would do");
    String enough = refused.err().replaceAll("(?s).*--mem (\\w+) would do.*", "$1");
    assertThat(Outcome.run("build", text, "--mem", enough, "--threads", 2, "--dry-run").succeeds())
        .contains("blocks");
  }

  @Test
  void everyCommandsHelpHasAnExample() {
    Set<String> names = Main.model().getSubcommands().keySet();
    assertThat(names)
        .contains("build")
        .allSatisfy(
            name ->
                assertThat(Outcome.run(name, "--help").succeeds())
                    .contains("Example:\n  extsa " + name));
  }
}

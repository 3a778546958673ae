package org.extsa.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HexFormat;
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
  void readsStandardInputAsItIs() {
    Path out = folder.resolve("out");
    Outcome gzip =
        Outcome.of(
            new byte[] {0x1f, (byte) 0x8b, 8, 0}, "build", "-", "-o", out, "--width", 1, "-q");
    assertThat(gzip.err()).isEmpty();
    assertThat(out).hasBinaryContent(new byte[] {3, 2, 0, 1});
    Outcome.run("build", "-").fails(2, "needs -o");
  }

  @ParameterizedTest
  @CsvSource({
    "book.txt.gz, 1f8b0800, compressed",
    "BOOK.GZ, 28b52ffd, compressed",
    "genome.fa.bgz, 1f8b0804, compressed",
    "book.zst, 502a4d1800000000, compressed",
    "book.xz, fd377a585a00, compressed",
    "book.lz4, 04224d18, compressed",
    "book.bz2, 425a6839314159265359, compressed",
    "book.lzma, 5d00008000, compressed",
    "book.deflate, 789c4b04, compressed",
    "genome.fa, 1f8b0800, compressed",
    "genome.fa, 3e610a41430a, FASTA",
    "proteins.faa, efbbbf0a3e610a4d0a, FASTA",
    "reads.fq, 40610a410a2b0a490a, FASTQ"
  })
  void anEncodedFileIsSortedOnlyWithRaw(String name, String hex, String kind) throws IOException {
    byte[] content = HexFormat.of().parseHex(hex);
    Path file = Files.write(folder.resolve(name), content);
    for (String command : List.of("build", "bwt", "fm", "compare")) {
      Outcome.run(command, file).fails(1, name + ": is " + kind, "extsa pack", "--raw");
    }
    Outcome.run("build", file, "--dry-run").fails(1, "--raw");
    assertThat(new DiskStorage().list(folder)).containsExactlyInAnyOrder("text", name);
    Outcome.run("bwt", file, "--raw").succeeds();
    Outcome.run("compare", file, "--raw", "--algorithm", "sa-is").succeeds();
    assertThat(Outcome.run("build", file, "--raw", "-q")).isEqualTo(new Outcome(0, "", ""));
    // It sorts nothing now.
    Outcome.run("fm", file).succeeds();

    Outcome.run("build", Files.write(folder.resolve("unnamed"), content)).succeeds();
    Outcome.run("build", Files.writeString(file, "ACGT")).succeeds();
  }

  @Test
  void everyOutputIsAsPrivateAsItsTextOrItsArray() throws IOException {
    Set<PosixFilePermission> owner = PosixFilePermissions.fromString("rw-------");
    Outcome.run("build", Files.setPosixFilePermissions(text, owner), "--lcp", "--bwt", "--fm")
        .succeeds();
    Files.setPosixFilePermissions(text, PosixFilePermissions.fromString("rw-r--r--"));
    Outcome.run("isa", text).succeeds();
    Outcome.run("unbwt", text + ".bwt", "-o", text + ".again").succeeds();
    for (String suffix : List.of(".sa", ".sa.json", ".lcp", ".bwt", ".fm", ".isa", ".again")) {
      assertThat(Files.getPosixFilePermissions(Path.of(text + suffix))).as(suffix).isEqualTo(owner);
    }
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

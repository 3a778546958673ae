package org.extsa.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import org.extsa.SymbolType;
import org.extsa.internal.io.storage.DiskStorage;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code bwt}, {@code fm} and {@code build --fm}, with an array, a stale one, or none. */
class TransformCommandTest {
  @TempDir Path folder;
  private Path text;

  @BeforeEach
  void writeText() throws IOException {
    text = Files.writeString(folder.resolve("t"), "banana");
  }

  private List<String> files() throws IOException {
    return new DiskStorage().list(folder);
  }

  @Test
  void aTextWithoutAnArrayIsSortedAndGetsNone() throws IOException {
    Outcome.run("bwt", text).succeeds();
    Outcome.run("fm", text).succeeds();
    assertThat(files()).containsExactlyInAnyOrder("t", "t.bwt", "t.bwt.json", "t.fm", "t.fm.json");
    assertThat(folder.resolve("t.bwt")).hasContent("annbaa");
    assertThat(Outcome.run("info", folder.resolve("t.bwt")).succeeds())
        .containsPattern("primary: +4");
    Files.delete(text);
    assertThat(Outcome.run("locate", text, "ana").succeeds()).isEqualTo("1\n3\n");
  }

  @Test
  void aStaleArrayIsNotUsedButStillTellsTheSymbols() throws IOException {
    Files.write(text, SymbolType.U16.encode(1, 2, 3));
    Outcome.run("build", text, "--symbols", "u16").succeeds();
    byte[] array = Files.readAllBytes(folder.resolve("t.sa"));
    Files.write(text, SymbolType.U16.encode(700, 256, 1));
    Outcome outcome = Outcome.run("bwt", text, "-q");
    outcome.succeeds();
    assertThat(outcome.err()).contains("t.sa: was built for", "it is not used");
    assertThat(folder.resolve("t.bwt")).hasBinaryContent(SymbolType.U16.encode(1, 256, 700));
    assertThat(folder.resolve("t.sa")).hasBinaryContent(array);
  }

  @Test
  void anArrayThatIsNamedHasToServe() throws IOException {
    Path array = folder.resolve("named");
    Outcome.run("bwt", text, "--sa", array).fails(1, "no such index");
    Outcome.run("build", text, "-o", array).succeeds();
    Files.writeString(text, "ananas");
    Outcome.run("fm", text, "--sa", array).fails(1, "rebuild it with: extsa build");
    assertThat(files()).containsExactlyInAnyOrder("t", "named", "named.json");
  }

  @Test
  void aDryRunSaysWhichWayWouldBeTaken() throws IOException {
    assertThat(Outcome.run("fm", text, "--dry-run").succeeds())
        .contains("t.fm", "peak disk")
        .doesNotContain("width");
    assertThat(files()).containsExactly("t");
    Outcome.run("build", text).succeeds();
    assertThat(Outcome.run("bwt", text, "--dry-run").succeeds())
        .containsPattern("derived from: .*t.sa");
    assertThat(files()).containsExactlyInAnyOrder("t", "t.sa", "t.sa.json");
  }

  @Test
  void noOutputReplacesTheTextOrAForeignFile() throws IOException {
    Outcome.run("bwt", text, "-o", text, "--force").fails(1, "is the input");
    Files.writeString(folder.resolve("t.fm"), "mine");
    Outcome.run("fm", text).fails(1, "--force");
    Outcome.run("fm", text, "--dry-run").fails(1, "--force");
    Outcome.run("build", text, "--fm").fails(1, "--force");
    Outcome.of(new byte[1], "build", "-", "-o", folder.resolve("piped"), "--fm").fails(2, "--fm");
    assertThat(files()).containsExactlyInAnyOrder("t", "t.fm");
  }

  @ParameterizedTest
  @CsvSource({"external, U8", "external, U16", "sa-is, U8"})
  void everyWayGivesTheSameFilesOfAPackedText(String algorithm, SymbolType symbols)
      throws IOException {
    Path input = folder.resolve("in");
    Files.write(
        input, symbols.encode(LongStream.range(0, 600).map(i -> i * i % 11 + 10).toArray()));
    Path corpus = folder.resolve("c");
    Outcome.run(
            "pack",
            input,
            "-o",
            corpus,
            "--format",
            symbols == SymbolType.U8 ? "lines" : "tokens",
            "--symbols",
            symbols)
        .succeeds();
    for (String kind : List.of("bwt", "fm")) {
      Outcome.run(kind, corpus, "-o", folder.resolve("sorted." + kind)).succeeds();
    }
    Outcome.run("build", corpus, "--bwt", "--fm", "--algorithm", algorithm).succeeds();
    for (String kind : List.of("bwt", "fm")) {
      Path derived = folder.resolve("derived." + kind);
      Outcome.run(kind, corpus, "-o", derived).succeeds();
      for (String other : List.of("sorted.", "c.")) {
        assertThat(folder.resolve(other + kind)).hasSameBinaryContentAs(derived);
        assertThat(folder.resolve(other + kind + ".json"))
            .hasSameTextualContentAs(Path.of(derived + ".json"));
      }
    }
  }
}

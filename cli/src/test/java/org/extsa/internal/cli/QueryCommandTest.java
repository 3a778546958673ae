package org.extsa.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.extsa.SymbolType;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QueryCommandTest {
  @TempDir Path folder;
  private Path text;

  @BeforeEach
  void build() throws IOException {
    text = Files.writeString(folder.resolve("my text"), "banana\tbänd\\\n");
    Outcome.run("build", text).succeeds();
  }

  @Test
  void countsAndLocatesInEveryNotation() {
    assertThat(Outcome.run("count", text, "ana").succeeds()).isEqualTo("2\n");
    assertThat(Outcome.run("count", text, "x".repeat(50)).succeeds()).isEqualTo("0\n");
    assertThat(Outcome.run("locate", text, "ä").succeeds()).isEqualTo("8\n");
    assertThat(Outcome.run("locate", text, "--hex", "61 6E").succeeds()).isEqualTo("1\n3\n");
    assertThat(Outcome.run("locate", text, "--tokens", "97", "--limit", 2).succeeds())
        .isEqualTo("1\n3\n");
    assertThat(Outcome.run("locate", text, "nd", "--context", 5).succeeds())
        .isEqualTo("10\ta\\x09bä\tnd\t\\\\\\x0a\n");
    assertThat(Outcome.run("locate", text, "nd", "--context", 1).succeeds())
        .startsWith("10\t\tnd\t");
    assertThat(Outcome.run("count", text, "ä", "--json").succeeds())
        .isEqualTo("{\"pattern\":\"\\u00E4\",\"count\":1}\n");
    assertThat(Outcome.run("locate", text, "a", "--json", "--limit", 1, "--context", 1).succeeds())
        .isEqualTo(
            "{\"pattern\":\"a\",\"hits\":[{\"position\":1,\"before\":\"b\",\"after\":\"n\"}],\"count\":3}\n");
  }

  @ParameterizedTest
  @CsvSource({"UTF-8, false", "UTF-8, true", "UTF-16LE, true", "UTF-16BE, true"})
  void aFileOfPatternsMayBeSavedInAnyWay(String charset, boolean marked) {
    for (String lines : List.of("an\nä\n", "an\r\nä", "an\rä\r\r")) {
      byte[] saved =
          ((marked ? String.valueOf((char) 0xfeff) : "") + lines)
              .getBytes(Charset.forName(charset));
      assertThat(Outcome.of(saved, "count", text, "-f", "-").succeeds()).isEqualTo("2\tan\n1\tä\n");
      assertThat(Outcome.of(saved, "locate", text, "-f", "-").succeeds())
          .isEqualTo("1\t1\n1\t3\n2\t8\n");
    }
  }

  @Test
  void badPatternsAreNamed() {
    Outcome.run("count", text, "").fails(2, "empty");
    Outcome.run("count", text).fails(2, "PATTERN");
    Outcome.run("count", text, "--hex", "abc").fails(2, "hexadecimal");
    Outcome.run("count", text, "--tokens", "256").fails(2, "u8 ids");
    Outcome.of("\nzz".getBytes(UTF_8), "count", text, "--hex", "-f", "-").fails(1, "line 2");
  }

  @Test
  void aMissingOrStaleIndexNamesTheCommand() throws IOException {
    Outcome.run("fm", text).succeeds();
    Files.writeString(text, "BANANA\tbänd\\\n");
    Outcome.run("count", text, "a").fails(1, "rebuild it with: extsa build '" + text + "'");
    Outcome.run("lcp", text).fails(1, "rebuild it with: extsa build");
    Outcome.run("count", text, "a", "--fm", text + ".fm").fails(1, "rebuild it with: extsa fm");
    Files.delete(Path.of(text + ".sa"));
    Outcome.run("isa", text).fails(1, "build it with: extsa build");
  }

  @Test
  void theFmIndexServesOnceTheArrayIsGone() throws IOException {
    Outcome.run("fm", text).succeeds();
    Files.delete(Path.of(text + ".sa"));
    assertThat(Outcome.run("locate", text, "an").succeeds()).isEqualTo("1\n3\n");
  }

  @Test
  void tokensNeedNoFlagsOnceBuilt() throws IOException {
    Files.write(text, SymbolType.U16.encode(256, 1, 256, 1, 65535));
    Outcome.run("build", text, "--symbols", "u16").succeeds();
    assertThat(Outcome.run("locate", text, "256,1", "--context", 1).succeeds())
        .isEqualTo("0\t\t256 1\t256\n2\t1\t256 1\t65535\n");
    assertThat(Outcome.run("repeats", text).succeeds()).isEqualTo("2\t2\t0,2\t256 1\n");
    Outcome.run("count", text, "word").fails(2, "u16 ids");
  }

  @Test
  void derivesEverythingFromBanana() throws IOException {
    Path banana = Files.writeString(folder.resolve("banana"), "banana");
    Outcome.run("build", banana, "--lcp", "--bwt", "--isa", "--width", 1).succeeds();
    assertThat(folder.resolve("banana.lcp")).hasBinaryContent(new byte[] {0, 1, 3, 0, 0, 2});
    assertThat(folder.resolve("banana.isa")).hasBinaryContent(new byte[] {3, 2, 5, 1, 4, 0});
    assertThat(folder.resolve("banana.bwt")).hasContent("annbaa");
    assertThat(Outcome.run("info", folder.resolve("banana.bwt")).succeeds())
        .containsPattern("primary: +4");
    Outcome.run("unbwt", folder.resolve("banana.bwt")).fails(1, "--force");
    Outcome.run("unbwt", folder.resolve("banana.bwt"), "-o", folder.resolve("back")).succeeds();
    assertThat(folder.resolve("back")).hasContent("banana");
    assertThat(Outcome.run("repeats", banana).succeeds())
        .isEqualTo("3\t2\t1,3\tana\n1\t3\t1,3,5\ta\n");
    assertThat(Outcome.run("common", banana, text, "--json").succeeds())
        .isEqualTo("{\"length\":6,\"first\":0,\"second\":0}\n");
  }
}

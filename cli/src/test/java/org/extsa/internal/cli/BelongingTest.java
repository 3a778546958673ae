package org.extsa.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.extsa.SuffixArray;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No file is believed for an array or a text that it does not belong to. */
class BelongingTest {
  @TempDir Path folder;

  private void build(Path text, String options) {
    Outcome.run(Stream.concat(Stream.of("build", text), Stream.of(options.split(" "))).toArray())
        .succeeds();
  }

  private static void assertBelieved(Path text, Path derived, long length) throws IOException {
    Outcome.run("verify", text).succeeds();
    try (SuffixArray entries = SuffixArray.open(derived, length)) {
      assertThat(entries.length()).isEqualTo(length);
    }
  }

  private static void assertStale(Path text, Path derived, long length, String why) {
    Outcome.run("verify", text).fails(1, derived.toString(), why);
    assertThatThrownBy(() -> SuffixArray.open(derived, length))
        .hasMessageContainingAll(derived.toString(), "make it again");
  }

  @ParameterizedTest
  @ValueSource(strings = {"lcp", "isa", "da", "bwt"})
  void aBuildInTheOtherOrderLeavesNothingThatIsBelieved(String kind) throws IOException {
    Path reads = folder.resolve("reads");
    Path fasta = Files.writeString(folder.resolve("reads.fa"), ">a\nACA\n>b\nCA\n>c\nAA\n");
    Outcome.run("pack", fasta, "-o", reads).succeeds();
    Path derived = folder.resolve("reads." + kind);
    build(reads, "--generalized --" + kind);
    build(reads, "--generalized --width 5");
    assertBelieved(reads, derived, 10);
    build(reads, "-q");
    assertStale(reads, derived, 10, "the generalized order");
    build(reads, "--fm --" + kind);
    assertBelieved(reads, derived, 10);
    build(reads, "--generalized");
    assertStale(reads, derived, 10, "the plain order");
    Files.delete(derived);
    Outcome.run("verify", reads).succeeds();
  }

  @ParameterizedTest
  @ValueSource(strings = {"lcp", "isa", "bwt"})
  void norDoesOneOfOtherSymbolsOrAnotherText(String kind) throws IOException {
    Path text = Files.writeString(folder.resolve("text"), "banana");
    Path derived = folder.resolve("text." + kind);
    build(text, "--" + kind);
    build(text, "--symbols u16");
    assertStale(text, derived, 6, "u8 symbols");
    build(Files.writeString(text, "ananas"), "-q");
    assertStale(text, derived, 6, "other content");
  }

  @Test
  void anFmIndexOfOtherSymbolsAnswersOnlyIfTheyAreNamed() throws IOException {
    Path text = Files.writeString(folder.resolve("text"), "a1a1a1");
    build(text, "--fm");
    build(text, "--symbols u16");
    Outcome.run("verify", text).fails(1, "text.fm", "u8 symbols");
    Files.delete(text);
    Outcome.run("verify", text).fails(1, "text.fm", "u8 symbols");
    Outcome.run("count", text, "1").fails(1, "text.fm", "--symbols u8");
    assertThat(Outcome.run("count", text, "1", "--symbols", "u8").succeeds()).isEqualTo("3\n");
  }

  @Test
  void verifyPassesNoFileThatItCannotCheck() throws IOException {
    Path text = Files.writeString(folder.resolve("text"), "banana");
    build(text, "--lcp");
    Files.delete(folder.resolve("text.lcp.json"));
    Outcome.run("verify", text).fails(1, "text.lcp", "has no manifest", "--sa");
    Outcome.run("verify", text, "--sa", folder.resolve("text.sa")).succeeds();
  }

  @Test
  void anArrayWithoutAManifestAnswersOnlyForItsText() throws IOException {
    Path text = Files.writeString(folder.resolve("data"), "banana");
    Files.write(folder.resolve("data.table.bin"), new byte[] {5, 3, 1, 0, 4, 2});
    List<List<String>> commands =
        List.of(
            List.of("count", "an"),
            List.of("locate", "an"),
            List.of("next", "a"),
            List.of("repeats"),
            List.of("lcp"),
            List.of("isa"),
            List.of("bwt"),
            List.of("fm", "-o", folder.resolve("out").toString()));
    commands.forEach(command -> on(text, command).succeeds());
    Files.writeString(text, "bandan");
    commands.forEach(
        command -> on(text, command).fails(1, "data.table.bin", "no manifest", "extsa build"));
  }

  private static Outcome on(Path text, List<String> command) {
    return Outcome.run(
        Stream.concat(Stream.of(command.get(0), text), command.stream().skip(1)).toArray());
  }

  @Test
  void anArrayOpensOnlyWithTheLengthThatItsManifestStates() throws IOException {
    Path text = Files.writeString(folder.resolve("text"), "banana");
    build(text, "--lcp --fm");
    for (String name : List.of("text.sa", "text.lcp")) {
      for (long length : new long[] {3, 12, 24}) {
        assertThatThrownBy(() -> SuffixArray.open(folder.resolve(name), length))
            .hasMessageContaining("6 symbols, not " + length);
      }
    }
    Path index = folder.resolve("text.fm");
    assertThatThrownBy(() -> SuffixArray.open(index, Files.size(index)))
        .hasMessageContaining("no array");
  }
}

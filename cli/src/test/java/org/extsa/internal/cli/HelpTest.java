package org.extsa.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HelpTest {
  @Test
  void eachCommandHasAnExample() {
    assertThat(Main.model().getSubcommands().keySet())
        .hasSizeGreaterThan(15)
        .allSatisfy(
            name ->
                assertThat(Outcome.run(name, "--help").succeeds())
                    .contains("Example:\n  extsa " + name));
  }

  @Test
  void commandsStandInGroups() {
    assertThat(Outcome.run("--help").succeeds())
        .containsSubsequence(
            "\nSorting:\n  build ",
            "\nSearching:\n  count ",
            "\nDerived files and repeats:\n  lcp ",
            "\nDatasets:\n  pack ");
  }

  @Test
  void aCommandListsAndTakesOnlyTheOptionsThatItHeeds(@TempDir Path folder) throws IOException {
    assertThat(Outcome.run("count", "--help").succeeds())
        .contains("--mem")
        .doesNotContain("--stats", "--force", "--quiet");
    assertThat(Outcome.run("build", "--help").succeeds())
        .contains("--stats")
        .doesNotContain("ko-aluru");
    assertThat(Outcome.run("compare", "--help").succeeds()).contains("aluru");
    Path text = Files.writeString(folder.resolve("text"), "banana");
    Outcome.run("build", text).succeeds();
    Outcome.run("count", text, "an", "--force").fails(2, "--force");
    Outcome.run("count", text, "an", "--stats", "x").fails(2, "--stats");
    Outcome.run("unbwt", text, "--tmp", folder).fails(2, "--tmp");
    assertThat(Outcome.run("repeats", text, "--limit", 1).succeeds())
        .hasLineCount(1)
        .isEqualTo(Outcome.run("repeats", text, "--top", 1).succeeds());
  }

  @Test
  void aMistypedCommandOrOptionGetsASuggestion() {
    Outcome.run("biuld", "text").fails(2, "did you mean 'build'");
    Outcome.run("verfy").fails(2, "did you mean 'verify'");
    Outcome.run("cuont").fails(2, "did you mean 'count'");
    Outcome.run("build", "text", "--thread", "2").fails(2, "did you mean '--threads'");
  }
}

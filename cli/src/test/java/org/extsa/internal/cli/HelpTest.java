package org.extsa.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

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
  void aMistypedCommandOrOptionGetsASuggestion() {
    Outcome.run("biuld", "text").fails(2, "did you mean 'build'");
    Outcome.run("verfy").fails(2, "did you mean 'verify'");
    Outcome.run("cuont").fails(2, "did you mean 'count'");
    Outcome.run("build", "text", "--thread", "2").fails(2, "did you mean '--threads'");
  }
}

package org.extsa.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.extsa.fixtures.Manual;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** The archive, unpacked outside the checkout, and the manual's commands run through it. */
@DisabledIfSystemProperty(named = "quick", matches = ".*", disabledReason = "it makes no archive")
class ReleaseIT {
  private static final String UNPACK =
      "mkdir release && tar xzf \"$1\"/cli/target/extsa-*.tar.gz -C release --strip-components 1";

  @TempDir Path folder;

  @BeforeEach
  void unpack() throws Exception {
    Outcome.ofShell(folder, UNPACK).succeeds();
  }

  @Test
  void holdsWhatAnInstallationNeedsAndNoSpark() throws Exception {
    String files = Outcome.ofShell(folder, "cd release && find . -type f").succeeds();
    assertThat(files)
        .contains("./bin/extsa.cmd", "./LICENSE", "./licenses/THIRD-PARTY.txt")
        .doesNotContain("lib/spark", "extsa-spark", "scala", "analytics", "fixtures", "codegen");
    for (String command : Main.model().getSubcommands().keySet()) {
      assertThat(folder.resolve("release/man/man1/extsa-" + command + ".1"))
          .content()
          .contains(".TH", "extsa " + command);
      assertThat(folder.resolve("release/completion/extsa.bash"))
          .content()
          .contains("_picocli_extsa_" + command);
    }
  }

  @Test
  void runsTheManualsCommands() throws Exception {
    Path release = folder.resolve("release");
    String inputs =
        """
        cd release && mkdir data && gzip <docs/sample/train/blog.jsonl >data/blog.jsonl.gz &&
        for name in huge genome train test probes book; do echo 'to be or not to be' >$name.txt; done &&
        printf abcdabcd >tokens.bin && gzip <genome.txt >genome.txt.gz &&
        printf '>chr1\\nGGAACCTT\\n' | tee genome.fa reads.fa >probes.fa &&
        printf '@r1\\nTAACCTA\\n+\\nIIIIIII\\n' >reads.fq &&
        bin/extsa build genome.txt && bin/extsa build huge.txt --width 5 -o huge.sa5 &&
        cp -R "$1/corpus/src/test/resources/format-1/sharded" index
        """;
    Outcome.ofShell(folder, inputs).succeeds();
    List<Path> pages = new ArrayList<>(List.of(release.resolve("README.md")));
    try (Stream<Path> docs = Files.list(release.resolve("docs"))) {
      docs.filter(page -> page.toString().endsWith(".md")).sorted().forEach(pages::add);
    }
    List<String> commands = new ArrayList<>();
    for (Path page : pages) {
      commands.addAll(Manual.commands(page));
    }
    assertThat(commands).hasSizeGreaterThan(20);
    for (String command : commands) {
      Outcome outcome = Outcome.ofShell(release, "PATH=$PWD/bin:$PATH; " + command);
      assertThat(outcome.status()).as(command + ": " + outcome.err()).isZero();
    }
  }
}

package org.extsa.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import org.assertj.core.api.SoftAssertions;
import org.extsa.fixtures.Manual;
import org.extsa.fixtures.Manual.Example;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** The archive, unpacked outside the checkout, and the manual's commands run through it. */
@DisabledIfSystemProperty(named = "quick", matches = ".*", disabledReason = "it makes no archive")
class ReleaseIT {
  private static final String UNPACK =
      "mkdir release && tar xzf \"$1\"/cli/target/extsa-*.tar.gz -C release --strip-components 1";

  /** Counted, so that no output escapes the comparison by a slip in a page's layout. */
  private static final int SHOWN_OUTPUTS = 28;

  private static final Pattern OTHER_TOOLS =
      Pattern.compile("(mvn|ropebwt3|spark-submit|bin/extsa-(bench|jobs)) ");
  private static final Pattern VARYING_FIGURES =
      Pattern.compile("(?m)(?<= sorted in )[\\d.]+(?= s$)|(?<=^free disk: {7})\\d+ bytes.*");

  /** By page, a script that makes the files which the page expects its reader to have. */
  private static final Map<String, String> READERS_OWN_FILES =
      Map.of(
          "README.md",
          "echo 'to be or not to be' >huge.txt && mkdir data"
              + " && gzip <docs/sample/train/blog.jsonl >data/blog.jsonl.gz",
          "command-line.md",
          "printf abcdabcd >tokens.bin && echo GATTACA | gzip >genome.txt.gz",
          "reliability.md",
          "echo 'to be or not to be' >huge.txt && extsa build - --width 5 -o huge.sa5 <huge.txt"
              + " && rm huge.sa5.json",
          "using-the-index.md",
          "printf abcdabcd >tokens.bin && extsa build tokens.bin --symbols u16");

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
    assertThat(
            Outcome.ofShell(folder, "tar tvzf \"$1\"/cli/target/extsa-*.tar.gz").succeeds().lines())
        .as("what other users can read")
        .allMatch(entry -> entry.charAt(7) == 'r');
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
  void aModularProgramSortsAndSearchesWithoutFlags() throws Exception {
    Path sources = Files.createDirectories(folder.resolve("app/app"));
    Files.writeString(
        sources.resolveSibling("module-info.java"), "module app { requires org.extsa; }");
    Files.writeString(
        sources.resolve("Main.java"),
        """
        package app;
        import java.nio.file.*;
        import org.extsa.*;
        public class Main {
          public static void main(String[] arguments) throws Exception {
            Path text = Files.writeString(Path.of("text"), "to be or not to be".repeat(200_000));
            Path array = Files.createTempFile(Path.of("."), "text", ".sa");
            new SuffixSorter(Options.builder().memory(4 << 20).build()).sort(text, array);
            try (TextIndex index = TextIndex.open(text, array)) {
              System.out.println(index.count("be".getBytes()));
            }
          }
        }
        """);
    Outcome outcome =
        Outcome.ofShell(
            folder,
            """
            set -e; mkdir jars; cd release/lib
            cp extsa-extsort* extsa-io* jackson* chronicle* posix* lz4* slf4j* jspecify* ../../jars
            cd ../..; "$JAVA_HOME/bin/javac" -p jars -d classes app/module-info.java app/app/Main.java
            "$JAVA_HOME/bin/java" -p jars:classes -m app/app.Main
            """);
    assertThat(outcome.succeeds()).isEqualTo("400000\n");
  }

  @Test
  void runsTheManualsCommands() throws Exception {
    SoftAssertions outputs = new SoftAssertions();
    int compared = 0;
    for (Path page : Manual.pages(folder.resolve("release"))) {
      compared += follow(page, outputs);
    }
    outputs.assertAll();
    assertThat(compared).as("the outputs that the pages show").isEqualTo(SHOWN_OUTPUTS);
  }

  /** Types a page's commands in a new folder, and returns how many outputs it compared. */
  private int follow(Path page, SoftAssertions outputs) throws Exception {
    String name = page.getFileName().toString();
    Path desk = Files.createDirectory(folder.resolve(name));
    type(desk, "ln -s ../release/bin ../release/docs . && cp ../release/README.md .").succeeds();
    type(desk, READERS_OWN_FILES.getOrDefault(name, "")).succeeds();
    int compared = 0;
    for (Example command : Manual.commands(page)) {
      if (OTHER_TOOLS.matcher(command.code()).lookingAt()) {
        continue;
      }
      Outcome outcome = type(desk, command.code());
      String place = name + ": " + command.code() + "\n" + outcome.err();
      assertThat(outcome.status()).as("%s", place).isZero();
      String shown = command.shown();
      if (shown != null) {
        String printed = shown.startsWith("extsa: ") ? outcome.err() : outcome.out();
        outputs.assertThat(comparable(printed)).as("%s", place).isEqualTo(comparable(shown));
        compared++;
      }
    }
    return compared;
  }

  private static Outcome type(Path desk, String command) throws Exception {
    return Outcome.ofShell(desk, "PATH=$PWD/bin:$PATH; " + command);
  }

  /** A fenced block cannot show that its last line has no end, so that is left out too. */
  private static String comparable(String output) {
    return VARYING_FIGURES.matcher(output).replaceAll("#").replaceFirst("\n\\z", "");
  }
}

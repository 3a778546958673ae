package org.extsa.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.extsa.fixtures.Texts;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From reads to the four files of a collection, and what the other commands make of those. */
class GeneralizedCommandsTest {
  private static final String BWT = "AA$ACCA$$A$";

  @TempDir Path folder;
  private Path input;
  private Path reads;

  @BeforeEach
  void pack() throws IOException {
    input = Files.writeString(folder.resolve("reads.fa"), ">a\nACA\n>b\nCA\n>c\n>d\nAA\n");
    reads = folder.resolve("reads");
    Outcome.run("pack", input, "-o", reads).succeeds();
  }

  private Path beside(String suffix) {
    return Path.of(reads + suffix);
  }

  private long[] entries(String suffix, int width) throws IOException {
    return Texts.decode(Files.readAllBytes(beside(suffix)), width);
  }

  @Test
  void oneBuildWritesAllFour() throws IOException {
    Outcome.run("build", reads, "--generalized", "--lcp", "--da", "--bwt", "--terminator", "$")
        .succeeds();
    assertThat(entries(".sa", 4)).containsExactly(3, 6, 7, 10, 2, 5, 9, 8, 0, 1, 4);
    assertThat(entries(".lcp", 4)).containsExactly(0, 0, 0, 0, 0, 1, 1, 1, 1, 0, 2);
    assertThat(entries(".da", 4)).containsExactly(0, 1, 2, 3, 0, 1, 3, 3, 0, 0, 1);
    assertThat(beside(".bwt")).hasContent(BWT);
    assertThat(Outcome.run("info", beside(".sa")).succeeds()).contains("generalized-suffix-array");
    assertThat(Outcome.run("verify", reads).succeeds()).contains("is the suffix array");
    assertThat(Outcome.run("locate", reads, "CA", "--documents").succeeds())
        .isEqualTo("0\t1\n1\t0\n");
    assertThat(Outcome.run("repeats", reads, "-k", 1).succeeds()).isEqualTo("2\t2\t1,4\tCA\n");
    Outcome.run("unbwt", beside(".bwt"), "-o", beside(".back")).fails(1, "is generalized");
  }

  @Test
  void theBwtIsTheSameWithAnyArrayOrNone() throws IOException {
    Outcome.run("bwt", reads, "--generalized", "--terminator", "$").succeeds();
    assertThat(beside(".bwt")).hasContent(BWT);
    assertThat(beside(".sa")).doesNotExist();

    Outcome.run("build", reads).succeeds();
    Outcome.run("bwt", reads, "--terminator", "$").fails(2, "--generalized");
    Outcome.run("bwt", reads, "--generalized", "--sa", beside(".sa"))
        .fails(1, "is not generalized");
    assertThat(Outcome.run("bwt", reads, "--generalized", "--terminator", "#").err())
        .contains("it is not used");
    assertThat(beside(".bwt")).hasContent(BWT.replace('$', '#'));

    Outcome.run("build", reads, "--generalized").succeeds();
    Outcome.run("bwt", reads).succeeds();
    assertThat(beside(".bwt")).hasContent(BWT.replace('$', '\0'));
  }

  @Test
  void anFmIndexIsSortedAnew() throws IOException {
    Outcome.run("fm", reads, "-o", beside(".plain")).succeeds();
    Outcome.run("build", reads, "--generalized").succeeds();
    assertThat(Outcome.run("fm", reads).err()).contains("is generalized", "it is not used");
    assertThat(beside(".fm")).hasSameBinaryContentAs(beside(".plain"));
  }

  @Test
  void anLcpEntryNeedOnlyHoldTheLongestDocument() throws IOException {
    for (int longest : new int[] {255, 256}) {
      Files.writeString(input, (">r\n" + "A".repeat(longest) + "\n").repeat(2));
      Outcome.run("pack", input, "-o", reads, "--force").succeeds();
      Outcome.run("build", reads, "--generalized", "--lcp", "--width", "min").succeeds();
      long[] wide = entries(".lcp", 2);
      assertThat(wide).endsWith(longest);
      if (longest == 255) {
        Outcome.run("lcp", reads, "--width", 1).succeeds();
        assertThat(entries(".lcp", 1)).isEqualTo(wide);
      } else {
        Outcome.run("lcp", reads, "--width", 1).fails(1, "a document of 256 symbols", "--width 2");
      }
    }
  }

  @Test
  void eachRefusalNamesTheWayOut() throws IOException {
    String packing = "extsa pack " + input + " -o " + input + ".corpus";
    Outcome.run("build", input, "--generalized").fails(1, packing);
    Outcome.run("bwt", input, "--generalized", "--dry-run").fails(1, packing);
    Outcome.run("build", input, "--da").fails(1, packing);
    Outcome.run("build", reads, "--generalized", "--bwt", "--terminator", "A")
        .fails(1, "--terminator 66 would do");
    Outcome.run("build", reads, "--generalized", "--terminator", "$").fails(2, "generalized BWT");
    Outcome.run("build", reads, "--generalized", "--fm").fails(2, "--fm");
    Outcome.run("build", "-", "-o", beside(".sa"), "--generalized").fails(2, "extsa pack");
    assertThat(beside(".sa")).doesNotExist();
    assertThat(Path.of(input + ".sa")).doesNotExist();

    Outcome.run("build", reads, "--generalized").succeeds();
    Outcome.run("pack", Files.writeString(input, ">a\nACC\n"), "-o", reads, "--force").succeeds();
    Outcome.run("count", reads, "A").fails(1, "extsa build " + reads + " --generalized");
  }
}

package org.extsa.internal.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import org.extsa.internal.corpus.codec.Codec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sequences keep their case, gaps, mates and tags, or the command is refused. */
class SequenceMeaningTest {
  private static final String ONE = draw(new Random(1), "ACGT", 50);
  private static final String TWO = draw(new Random(2), "ACGT", 50);
  private static final String THREE = draw(new Random(3), "ACGT", 50);

  @TempDir Path folder;

  private static String draw(Random random, String letters, int count) {
    return random
        .ints(count, 0, letters.length())
        .mapToObj(at -> letters.substring(at, at + 1))
        .collect(Collectors.joining());
  }

  private Outcome run(String line) {
    return Outcome.runIn(
        folder, line + " -q" + (line.contains("--min-length") ? "" : " --min-length 40"));
  }

  private void write(String name, String content) throws IOException {
    Files.writeString(folder.resolve(name), content);
  }

  private static String fasta(List<String> sequences) {
    StringBuilder file = new StringBuilder();
    sequences.forEach(sequence -> file.append(">s" + file.length() + "\n" + sequence + "\n"));
    return file.toString();
  }

  private List<String> sequencesOf(String name) throws IOException {
    return Pattern.compile(">.*\n")
        .splitAsStream(Files.readString(folder.resolve(name)))
        .skip(1)
        .map(lines -> lines.replace("\n", ""))
        .toList();
  }

  private static String fastq(String header, String bases) {
    return "@" + header + "\n" + bases + "\n+\n" + "I".repeat(bases.length()) + "\n";
  }

  /** Returns the sequences with each later copy of a window masked, by the definition. */
  private static List<String> masked(List<String> sequences, int window, boolean keepsCase) {
    Set<String> seen = new HashSet<>();
    List<String> left = new ArrayList<>();
    for (String sequence : sequences) {
      String compared =
          Pattern.compile("[Nn]{10,}")
              .matcher(keepsCase ? sequence : sequence.toUpperCase(Locale.ROOT))
              .replaceAll(gap -> "-".repeat(gap.group().length()));
      StringBuilder out = new StringBuilder(sequence);
      for (int at = 0; at + window <= compared.length(); at++) {
        String letters = compared.substring(at, at + window);
        if (!letters.contains("-") && !seen.add(letters)) {
          out.replace(at, at + window, "N".repeat(window));
        }
      }
      left.add(out.toString());
    }
    return left;
  }

  @Test
  void caseDoesNotCountAndGapsMatchNothing() throws IOException {
    for (int seed = 0; seed < 24; seed++) {
      Random random = new Random(seed);
      String source = draw(random, "ACGT", 60) + "NNN" + draw(random, "ACGT", 60);
      List<String> all = new ArrayList<>();
      for (int number = 0; number < 8; number++) {
        StringBuilder sequence = new StringBuilder();
        for (int left = 1 + random.nextInt(5); left > 0; left--) {
          int from = random.nextInt(70);
          String piece =
              random.nextInt(3) == 0
                  ? "N".repeat(1 + random.nextInt(50))
                  : source.substring(from, from + 1 + random.nextInt(50));
          sequence.append(random.nextBoolean() ? piece : piece.toLowerCase(Locale.ROOT));
        }
        all.add(sequence.toString());
      }
      int window = 5 + random.nextInt(30);
      boolean keepsCase = seed % 3 == 0;
      int old = seed % 2 * 4;
      write("old.fa", fasta(all.subList(0, old)));
      write("new.fa", fasta(all.subList(old, 8)));
      run("dedup @new.fa -o @out.fa --force --action mask --min-length "
              + window
              + (keepsCase ? " --keep-case" : "")
              + (old > 0 ? " --seen @old.fa" : ""))
          .succeeds();
      assertThat(sequencesOf("out.fa"))
          .as("seed " + seed)
          .isEqualTo(masked(all, window, keepsCase).subList(old, 8));
    }
  }

  @Test
  void aCutLeavesAGapWhole() throws IOException {
    String gap = "N".repeat(200);
    write("a.fa", fasta(List.of(ONE + gap + TWO, THREE + gap + ONE)));
    assertThat(run("dedup @a.fa -o @out.fa").succeeds()).doesNotContain("NNN");
    assertThat(sequencesOf("out.fa")).containsExactly(ONE + gap + TWO, THREE + gap);
    Outcome.runIn(folder, "pack @a.fa -o @packed").succeeds();
    run("dedup @packed -o @clean").succeeds();
    Outcome.runIn(folder, "build @clean").succeeds();
    assertThat(Outcome.runIn(folder, "count @clean " + gap.toLowerCase(Locale.ROOT)).succeeds())
        .isEqualTo("2\n");
  }

  @ParameterizedTest
  @CsvSource({
    "probe.fa, '', 50",
    "probe.fa, ' -o @out.fa', 50",
    "probe.txt, '', 50",
    "probe.fa, ' --keep-case', 0"
  })
  void aSoftMaskedLeakIsFound(String probe, String option, int found) throws IOException {
    write("a.fa", fasta(List.of(TWO + ONE.toLowerCase(Locale.ROOT))));
    write(probe, probe.endsWith("fa") ? fasta(List.of(ONE)) : ONE);
    assertThat(run("overlap @a.fa --against @" + probe + option).succeeds())
        .endsWith("\t50\t" + found + "\n");
  }

  @Test
  void aTextBesideSequencesKeepsItsCase() throws IOException {
    write("a.fa", fasta(List.of(TWO)));
    write("b.txt", ONE + " " + ONE.toLowerCase(Locale.ROOT));
    run("dedup @a.fa @b.txt -o @clean").succeeds();
    assertThat(folder.resolve("clean/b.txt")).hasSameBinaryContentAs(folder.resolve("b.txt"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.faa", "a.fasta"})
  void aProteinIsMaskedWithX(String name) throws IOException {
    String protein = draw(new Random(1), "ACDEFGHIKLMPQRSTVWY", 30) + "N".repeat(15);
    write(name, fasta(List.of(protein, "MK" + protein)));
    run("dedup @" + name + " --action mask -o @out").succeeds();
    assertThat(sequencesOf("out")).containsExactly(protein, "MK" + "X".repeat(45));
  }

  @ParameterizedTest
  @CsvSource({"p%s/1, p%s/2", "p%s 1:N:0:AC, p%s 2:N:0:AC", "run.%s.1, run.%s.2", "p%s, p%s"})
  void matesStayInStep(String first, String second) throws IOException {
    List<String> ones = List.of(fastq(first.formatted(1), ONE), fastq(first.formatted(2), ONE));
    List<String> twos = List.of(fastq(second.formatted(1), TWO), fastq(second.formatted(2), THREE));
    write("s_R1.fq", String.join("", ones));
    write("s_R2.fq", String.join("", twos));
    write("both.fq", ones.get(0) + twos.get(0) + ones.get(1) + twos.get(1));
    for (String inputs : List.of("@s_R1.fq @s_R2.fq", "@both.fq")) {
      run("dedup " + inputs + " -o @clean/").fails(1, "--paired");
      run("dedup " + inputs + " -o @clean/ --action drop").fails(1, "--paired");
      run("dedup " + inputs + " -o @masked.fq --action mask --force").succeeds();
    }
    run("dedup @s_R1.fq @s_R2.fq -o @two.fq --action drop --paired").succeeds();
    assertThat(folder.resolve("two.fq")).hasContent(ones.get(0) + twos.get(0));
    run("dedup @both.fq -o @clean/ --action drop --paired").succeeds();
    assertThat(folder.resolve("clean/both.fq")).hasContent(ones.get(0) + twos.get(0));
    write("odd.fq", ones.get(0));
    run("dedup @odd.fq --paired").fails(1, "its last read has no mate");
  }

  @Test
  void numberedFilesAndReadsAreNoMates() throws IOException {
    write("hap1.fa", ">chr1\n" + ONE + "\n>chr2\n" + TWO + "\n");
    write("hap2.fa", ">chr1\n" + ONE + "\n>run.1\n" + TWO + "\n>run.2\n" + THREE + "\n");
    run("dedup @hap1.fa @hap2.fa -o @clean").succeeds();
    assertThat(sequencesOf("clean/hap2.fa")).containsExactly(THREE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"\tMM:Z:C+m,3;", " MN:i:100", "\tRG:Z:a\tmv:B:c,1,0"})
  void basesThatATagFollowsAreOnlyDropped(String tags) throws IOException {
    String first = fastq("m0\tRG:Z:a", ONE);
    write("a.fq", first + fastq("m1" + tags, ONE + TWO));
    run("dedup @a.fq -o @out.fq --skip-bad").fails(1, "line 5", "--action drop");
    run("dedup @a.fq -o @out.fq --action mask").fails(1, "line 5", "--action drop");
    run("dedup @a.fq -o @out.fq --action drop").succeeds();
    assertThat(folder.resolve("out.fq")).hasContent(first);
  }

  @ParameterizedTest
  @ValueSource(strings = {"out.fa.gz", "out.fa.bgz"})
  void blockedGzipStaysBlocked(String output) throws IOException {
    String genome = ">a\n" + draw(new Random(1), "ACGT", 160_000).replaceAll(".{80}", "$0\n");
    try (OutputStream file = Files.newOutputStream(folder.resolve("a.fa.gz"));
        OutputStream out = Codec.BGZF.encoder(file)) {
      out.write(genome.getBytes(US_ASCII));
    }
    run("dedup @a.fa.gz -o @" + output).succeeds();
    ByteBuffer stored =
        ByteBuffer.wrap(Files.readAllBytes(folder.resolve(output))).order(ByteOrder.LITTLE_ENDIAN);
    List<String> members = new ArrayList<>();
    for (int at = 0, size; at < stored.limit(); at += size) {
      size = stored.getChar(at + 16) + 1;
      members.add(HexFormat.of().formatHex(stored.array(), at, at + size));
    }
    assertThat(members)
        .hasSize(4)
        .allMatch(member -> member.startsWith("1f8b08040000000000ff060042430200"));
    assertThat(members.get(3)).endsWith("1b0003000000000000000000");
    assertThat(new GZIPInputStream(Files.newInputStream(folder.resolve(output))))
        .hasBinaryContent(genome.getBytes(US_ASCII));
  }
}

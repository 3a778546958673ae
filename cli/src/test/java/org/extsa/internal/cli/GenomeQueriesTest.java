package org.extsa.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reads and chromosomes as queries, the places of their matches, and gaps. */
class GenomeQueriesTest {
  /** A line of qualities starts with @, one read is wrapped, and trimming has emptied another. */
  private static final String READS =
      "@r1 x\nAACCT\n+\n@IIII\n@gone\n\n+\n\n@r2\nCC\nTT\n+r2\nII\nII\n";

  @TempDir Path folder;
  private Path input;
  private Path genome;

  private Path write(String name, String content) throws IOException {
    return Files.writeString(folder.resolve(name), content);
  }

  @BeforeEach
  void index() throws IOException {
    input = write("genome.fa", ">chr1\nGGaacCTT\n>chr2\nAGGTTGNNNNNNCNNNNNNC\n");
    genome = folder.resolve("genome");
    Outcome.run("pack", input, "-o", genome).succeeds();
    Outcome.run("build", genome).succeeds();
  }

  private Outcome matches(Object... arguments) {
    return Outcome.run(
        Stream.concat(Stream.of("matches", genome, "--min-length", 5), Stream.of(arguments))
            .toArray());
  }

  @Test
  void aMatchSaysWhereAndOnWhichStrand() throws IOException {
    Path query = write("query.fa", ">q\nTAACCTA\n");
    assertThat(matches("-f", query).succeeds()).isEqualTo("q\t1\t6\t1\n");
    assertThat(matches("-f", query, "--both-strands").succeeds()).isEqualTo("q\t1\t6\t2\n");
    assertThat(matches("-f", query, "--both-strands", "--sources").succeeds())
        .isEqualTo(
            "q\t1\t6\t2\t0\t2\t%1$s\t1\tchr1\t+\nq\t1\t6\t2\t1\t0\t%1$s\t3\tchr2\t-\n"
                .formatted(input));
    assertThat(matches("-f", query, "--both-strands", "--documents", "--limit", 1).succeeds())
        .isEqualTo("q\t1\t6\t2\t0\t2\t+\n");
    assertThat(matches(write("plain", "AGGTTG"), "--limit", 9).succeeds())
        .isEqualTo("0\t6\t1\t9\n");
  }

  @Test
  void jsonListsTheHitsInTheirMatch() throws IOException {
    Path query = write("query", "GGAACAACCT\r\n");
    assertThat(matches(query, "--both-strands", "--documents", "--limit", 1, "--json").succeeds())
        .isEqualToIgnoringWhitespace(
            """
            {"matches": [
              {"start": 0, "end": 5, "count": 1, "hits": [{"position": 0, "document": 0, "offset": 0, "strand": "+"}]},
              {"start": 4, "end": 10, "count": 1, "hits": [{"position": 9, "document": 1, "offset": 0, "strand": "-"}]}]}
            """);
    assertThat(matches(write("new", "TTTTTT"), "--documents", "--json").succeeds())
        .isEqualTo("{\"matches\":[]}\n");
  }

  @Test
  void whatAMatchCannotTellIsRefused() throws IOException {
    Path fasta = write("query.fa", ">q\nAACCT\n");
    matches(write("plain", "?AACCT"), "--both-strands").fails(1, "symbol 1 is no base");
    matches(fasta).fails(1, "is FASTA", "--patterns");
    matches("-f", write("words", "AACCT!\n"), "--both-strands").fails(1, "line 1", "no base");
    Outcome.run("build", fasta, "--raw").succeeds();
    Outcome.run("matches", fasta, fasta, "--min-length", 1, "--sources").fails(2, "extsa pack");
  }

  @Test
  void readsAreToldByNameOrContentOrOption() throws IOException {
    for (Path file : List.of(write("reads", READS), write("r.fq", READS.replace("\n", "\r\n")))) {
      assertThat(Outcome.run("count", genome, "-f", file).succeeds()).isEqualTo("1\tr1\n1\tr2\n");
    }
    byte[] piped = READS.getBytes(UTF_8);
    assertThat(
            Outcome.of(piped, "locate", genome, "-f", "-", "--patterns-format", "fastq").succeeds())
        .isEqualTo("r1\t2\nr2\t4\n");
    assertThat(Outcome.of(piped, "count", genome, "-f", "-").err())
        .contains("--patterns-format fastq");
    assertThat(Outcome.run("count", genome, "-f", write("handles", "@anna\nsaid\n+1\n")).succeeds())
        .isEqualTo("0\t@anna\n0\tsaid\n0\t+1\n");
    Outcome.run("count", genome, "-f", write("cut.fq", "@r\nAACCT\n+\nII"))
        .fails(1, "cut.fq", "line 1 has 5 bases");
  }

  @Test
  void aQueryMayBeAsLongAsTheMemoryAllows() throws IOException {
    Path chromosome = write("long.fa", ">c\n" + "TATATATATA\n".repeat(300_000) + "GGAACC\n");
    assertThat(matches("-f", chromosome, "--mem", "256m").succeeds())
        .isEqualTo("c\t3000000\t3000006\t1\n");
    matches("-f", chromosome, "--mem", "128m")
        .fails(1, "the query of line 1 needs more memory; --mem");
    Outcome.run("count", genome, "-f", chromosome)
        .fails(1, "line 1 starts a pattern of over 1.0 MiB");
  }

  @Test
  void noRepeatHoldsTheGap() {
    assertThat(Outcome.run("repeats", genome, "-k", 1, "--gap", "A").succeeds())
        .isEqualTo("7\t2\t15,22\tNNNNNNC\n");
    for (String gap : List.of("N", "78")) {
      assertThat(Outcome.run("repeats", genome, "-k", 2, "--gap", gap).succeeds())
          .isEqualTo("2\t2\t0,10\tGG\n2\t2\t6,12\tTT\n");
    }
    Outcome.run("repeats", genome, "--gap", "NN").fails(2, "not one ASCII character");
    Outcome.run("repeats", genome, "--gap", 256).fails(1, "has u8 symbols");
  }
}

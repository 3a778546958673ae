package org.extsa.internal.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sequences keep their meaning when they are packed: their case, and their gaps. */
class PackedSequencesTest {
  @TempDir Path folder;
  private Path genome;
  private int made;

  private Path write(String name, String content) throws IOException {
    return Files.writeString(folder.resolve(name), content);
  }

  @BeforeEach
  void writeGenome() throws IOException {
    genome = write("genome.fa", ">a\nGGacgtTANNNNNNNNNNNNC\n>b\nCACGTTGnnnnnnnnnnnnT\n");
  }

  private Path make(String command, Object... arguments) {
    Path output = folder.resolve("made" + made++);
    Outcome.run(Stream.concat(Stream.of(command, "-o", output), Stream.of(arguments)).toArray())
        .succeeds();
    return output;
  }

  private Path built(Object... arguments) {
    Path text = make("pack", arguments);
    Outcome.run("build", text).succeeds();
    return text;
  }

  private static String count(Path index, String pattern) {
    return Outcome.run("count", index, pattern).succeeds().strip();
  }

  @Test
  void everyQueryOfAnIndexOfCapitalsFoldsItsPattern() throws IOException {
    Path compressed = make("pack", genome);
    Outcome.run("fm", compressed).succeeds();
    Files.delete(compressed);
    Path lines = write("lines", "GGacgtTA\nCACGTTG\n");
    Path query = write("query", "aacgtta");

    for (Path index :
        List.of(
            built(genome),
            compressed,
            built(make("pack", genome)),
            built(lines, "--format", "lines", "--upper"),
            make("index", write("a.txt", ""), genome),
            make("index", genome, "--fm", "--shard-size", 9))) {
      assertThat(count(index, "aCGt")).isEqualTo("2");
      assertThat(Outcome.run("count", index, "aCGt", "--both-strands").succeeds()).isEqualTo("2\n");
      assertThat(Outcome.run("locate", index, "gacg", "--context", 1).succeeds())
          .endsWith("\tG\tGACG\tT\n");
      assertThat(Outcome.run("next", index, "ttcgt", "--backoff").succeeds()).isEqualTo("84\t2\n");
      assertThat(Outcome.run("matches", index, query, "--min-length", 4).succeeds())
          .isEqualTo("1\t7\t1\n");
    }
  }

  @Test
  void theLayoutsOfOtherToolsHaveCapitalsToo() throws IOException {
    Path shard = make("pack", genome, "--layout", "infini-gram");

    assertThat(Files.readString(shard.resolve("tokenized.0"), ISO_8859_1)).contains("GGACGTTA");
    assertThat(count(make("pack", genome, "--layout", "dedup-tool"), "acgt")).isEqualTo("2");
  }

  @Test
  void theCaseIsKeptOnRequestAndNeverForAPart() throws IOException {
    Path text = write("text.jsonl", "{\"text\":\"acgt\"}\n");
    Path reads = write("reads.fq", "@r\nacgt\n+\nIIII\n");
    for (String command : List.of("pack", "index")) {
      Path out = folder.resolve("refused");
      Outcome.run(command, reads, text, "-o", out).fails(1, "text.jsonl", "--keep-case", "--upper");
      Outcome.run(command, text, reads, "-o", out).fails(1, "reads.fq", "--keep-case", "--upper");
      Outcome.run(command, reads, "-o", out, "--upper", "--keep-case").fails(2, "exclude");
      assertThat(out).doesNotExist();
    }
    assertThat(count(built(genome, text, "--upper"), "acgt")).isEqualTo("3");
    assertThat(count(built(genome, text, "--keep-case"), "acgt")).isEqualTo("2");

    Path kept = make("index", genome, "--keep-case");
    Outcome.run("index", reads, "-o", kept, "--append").succeeds();
    assertThat(List.of(count(kept, "acgt"), count(kept, "ACGT"))).containsExactly("2", "1");
    Outcome.run("index", reads, "-o", make("index", text), "--append").fails(1, "--keep-case");
    Outcome.run("index", reads, "-o", make("index", genome), "--append", "--keep-case")
        .fails(1, "is an index of capitals");
  }

  @Test
  void aSeenIndexMustHaveTheCaseThatTheInputsAreComparedIn() throws IOException {
    Path reads = write("reads.fq", "@r\nGACGTTA\n+\nIIIIIII\n");
    Path text = write("text.txt", "gacgtta");
    for (String command : List.of("pack", "index")) {
      Path capitals = make(command, genome);
      Path kept = make(command, genome, "--keep-case");

      assertThat(dedup(reads, capitals).succeeds()).contains("\"documents_out\":0");
      assertThat(dedup(reads, kept, "--keep-case").succeeds()).contains("\"documents_out\":1");
      assertThat(dedup(text, capitals, "--ignore", "case").succeeds())
          .contains("\"documents_out\":0");
      dedup(reads, kept).fails(1, "keeps its case", "--keep-case");
      dedup(reads, capitals, "--keep-case").fails(1, "is of capitals", "--ignore case");
      dedup(text, capitals).fails(1, "is of capitals", "--ignore case");
    }
  }

  private static Outcome dedup(Path input, Path seen, Object... more) {
    return Outcome.run(
        Stream.concat(
                Stream.of("dedup", input, "--seen", seen, "--min-length", 7, "--json"),
                Stream.of(more))
            .toArray());
  }

  @Test
  void aGapMatchesNothing() throws IOException {
    Path packed = built(genome);
    Path other = write("other.fa", ">c\nNNNNNNNNNNNNcgttg\n");
    Path proteins = built(write("p.faa", ">p\nMNNNKXXXXXXXX\n>q\nLNNNKXXXXXXXX\n"));

    assertThat(Outcome.run("repeats", packed, "-k", 1).succeeds()).endsWith("\tACGTT\n");
    assertThat(Outcome.run("repeats", built(genome, "--keep-case"), "-k", 1).succeeds())
        .startsWith("1\t");
    assertThat(Outcome.run("repeats", proteins, "-k", 1).succeeds()).endsWith("\tNNNK\n");
    assertThat(Outcome.run("common", packed, make("pack", other)).succeeds())
        .isEqualTo("5\t24\t12\n");
    assertThat(Outcome.run("common", write("plain", "NNNNNNNNNNNNcgttg"), packed).succeeds())
        .isEqualTo("5\t12\t24\n");
    Outcome.run("common", packed, other).fails(1, "other.fa: is FASTA", "extsa pack", "--raw");
    assertThat(Outcome.run("common", genome, other, "--raw").succeeds()).startsWith("12\t");
  }
}

package org.extsa.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.extsa.SymbolType;
import org.extsa.fixtures.Manual;
import org.extsa.internal.corpus.codec.Encodings;
import org.extsa.internal.io.BulkInput;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands that ask where a passage came from, what follows it, and what was copied. */
class DocumentQueriesTest {
  @TempDir Path folder;
  private Path input;
  private Path corpus;

  private Path write(String name, String content) throws IOException {
    return Files.writeString(folder.resolve(name), content);
  }

  private void index(Path documents, String... options) {
    input = documents;
    corpus = folder.resolve("corpus");
    Outcome.run(Stream.concat(Stream.of("pack", input, "-o", corpus), Stream.of(options)).toArray())
        .succeeds();
    Outcome.run("build", corpus).succeeds();
  }

  private void indexProse() throws IOException {
    index(
        write(
            "in.jsonl",
            "{\"text\": \"to be or not to be\", \"id\": \"a\\tb\"}\n{\"text\": \"to bé\\n\\u001b\"}\n"),
        "--id-field",
        "id");
  }

  @Test
  void leadsBackToTheRecordWithTheArrayAndWithTheFmIndexAlone() throws IOException {
    indexProse();
    Outcome.run("fm", corpus).succeeds();
    for (String gone : List.of("corpus.sa", "corpus", "corpus.json")) {
      assertThat(Outcome.run("locate", corpus, "to b", "--sources", "--context", 2).succeeds())
          .isEqualTo(
              "0\t0\t%1$s\t1\ta\\x09b\t\tto b\te \n0\t13\t%1$s\t1\ta\\x09b\tt \tto b\te\n1\t0\t%1$s\t2\t\t\tto b\té\n"
                  .formatted(input));
      assertThat(Outcome.run("count", corpus, "to b", "--documents").succeeds()).isEqualTo("2\n");
      assertThat(Outcome.run("count", corpus, "be", "--documents", "--json").succeeds())
          .isEqualTo("{\"pattern\":\"be\",\"count\":2,\"documents\":1}\n");
      assertThat(Outcome.run("show", corpus, 1).succeeds()).isEqualTo("to bé\n\u001b");
      assertThat(Outcome.run("show", corpus, 1, "--json").succeeds())
          .isEqualTo(
              "{\"document\":1,\"file\":\"%s\",\"record\":2,\"id\":null,\"text\":\"to b\\u00E9\\n\\u001B\"}\n"
                  .formatted(input));
      assertThat(Outcome.run("extract", corpus, 3, 8).succeeds()).isEqualTo("be or");
      assertThat(Outcome.run("extract", corpus, 3, 5, "--tokens", "--json").succeeds())
          .isEqualTo("{\"start\":3,\"end\":5,\"text\":[98,101]}\n");
      Files.delete(folder.resolve(gone));
    }
    Outcome.run("show", corpus, 2).fails(1, "has 2 documents");
    Outcome.run("extract", corpus, 3, 99).fails(1, "ends at 28");
    Outcome.run("extract", corpus, 3, 2).fails(2, "before START");
    Outcome.run("extract", folder.resolve("none")).fails(1, "none: no such file");
  }

  @Test
  void aScreenGetsOnlyText() throws IOException {
    String line = "é".repeat(20_000);
    Path text = write("text", "\u001b[2J\t" + line + "\n\\");
    System.setProperty("extsa.screen", "true");
    try {
      assertThat(Outcome.run("extract", text).succeeds())
          .isEqualTo("\\x1b[2J\t" + line + "\n\\\\\n");
    } finally {
      System.clearProperty("extsa.screen");
    }
  }

  @Test
  void aTextWithoutSourcesOrDocumentsSaysSo() throws IOException {
    Path shards = Manual.ROOT.resolve("corpus/src/test/resources/format-1/sharded");
    Outcome.run("locate", shards, "be", "--sources").fails(1, "has no sources");
    Outcome.run("locate", shards.resolve("shard-00000/first/corpus"), "be", "--sources")
        .fails(1, "has no sources");
    assertThat(Outcome.run("show", shards, 1).succeeds()).isEqualTo("to be sure");
    Path plain = write("plain", "be");
    Outcome.run("build", plain).succeeds();
    Outcome.run("count", plain, "be", "--documents").fails(2, "extsa pack");
    Outcome.run("show", plain, 0).fails(2, "extsa pack");
  }

  @Test
  void countsWhatFollowsAndListsWhatWasCopied() throws IOException {
    indexProse();
    assertThat(Outcome.run("next", corpus, "to b").succeeds()).isEqualTo("101\t2\n195\t1\n");
    assertThat(Outcome.run("next", corpus, "not be").succeeds()).isEmpty();
    assertThat(Outcome.run("next", corpus, "not be", "--backoff", "--json").succeeds())
        .isEqualTo(
            "{\"pattern\":\"not be\",\"length\":3,\"next\":[{\"symbol\":32,\"count\":1}],\"total\":1}\n");
    Path query = write("query", "or not to bé?");
    assertThat(Outcome.run("matches", corpus, query, "--min-length", 4).succeeds())
        .isEqualTo("0\t11\t1\n7\t13\t1\n");
    assertThat(Outcome.run("matches", corpus, query, "--min-length", 7, "--json").succeeds())
        .isEqualTo("{\"matches\":[{\"start\":0,\"end\":11,\"count\":1}]}\n");
    assertThat(
            Outcome.of("x\nxto be".getBytes(UTF_8), "matches", corpus, "-f", "-", "--min-length", 4)
                .succeeds())
        .isEqualTo("2\t1\t6\t2\n");
  }

  @Test
  void aQueryOfTokensIsTheirBytesOrTheirNumbers() throws IOException {
    Path text = Files.write(folder.resolve("tokens"), SymbolType.U16.encode(500, 7, 500, 7, 9));
    Outcome.run("build", text, "--symbols", "u16").succeeds();
    for (byte[] query :
        List.of(SymbolType.U16.encode(1, 500, 7), "[1, 500, 7]\n".getBytes(UTF_8))) {
      assertThat(Outcome.of(query, "matches", text, "-", "--min-length", 2).succeeds())
          .isEqualTo("1\t3\t2\n");
    }
    Outcome.of("odd".getBytes(UTF_8), "matches", text, "-", "--min-length", 2)
        .fails(1, "not whole u16");
    assertThat(Outcome.run("extract", text, 1, 3, "--tokens").succeeds()).isEqualTo("7 500\n");
  }

  @Test
  void findsProbesOnBothStrandsBySequenceName() throws IOException {
    index(write("genome.fa", ">chr1 long\nGGAAC\nCTT\n>chr2\nAGGTTG\n"));
    Path probes = write("probes", ">p1 first\r\nAACC\r\nT\r\n\r\n>p2\r\nCCTT");
    Path packed = folder.resolve("probes.fa.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
      Files.copy(probes, out);
    }
    Path joined = write("joined.fa", " >p1\nAACCT\n" + Encodings.MARK + " >p2\nCCTT\n");
    for (Path file : List.of(probes, packed, joined)) {
      assertThat(Outcome.run("count", corpus, "-f", file, "--both-strands").succeeds())
          .isEqualTo("2\tp1\n1\tp2\n");
    }
    assertThat(
            Outcome.run(
                    "locate", corpus, "-f", probes, "--both-strands", "--sources", "--context", 1)
                .succeeds())
        .startsWith(
            "p1\t0\t2\t%1$s\t1\tchr1\t+\tG\tAACCT\tT\np1\t1\t0\t%1$s\t4\tchr2\t-\t\tAGGTT\tG\n"
                .formatted(input));
    Path quotes = write("quotes", "> well\nsaid\n");
    Outcome.run("count", corpus, "-f", quotes).fails(1, "--patterns-format");
    assertThat(Outcome.run("count", corpus, "-f", quotes, "--patterns-format", "lines").succeeds())
        .isEqualTo("0\t> well\n0\tsaid\n");
    Outcome.run("count", corpus, "ACXT", "--both-strands").fails(2, "symbol 3 is no base");
    Outcome.run("count", corpus, "-f", write("empty.fa", ">a\n>b\nAC\n"))
        .fails(1, "line 1 is a header without");
  }

  @Test
  void eachLineIsAnsweredBeforeTheNextIsRead() throws IOException {
    indexProse();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    List<String> seen = new ArrayList<>();
    Iterator<String> pieces = List.of("b", "e\n", "to\r\n").iterator();
    InputStream in =
        new BulkInput() {
          @Override
          public int read(byte[] target, int offset, int length) throws IOException {
            seen.add(out.toString(UTF_8));
            return pieces.hasNext()
                ? new ByteArrayInputStream(pieces.next().getBytes(UTF_8))
                    .read(target, offset, length)
                : -1;
          }
        };
    Terminal terminal = new Terminal(in, out, new ByteArrayOutputStream(), false);
    assertThat(
            new Main(terminal, new Interruption(), () -> 0)
                .run("count", corpus.toString(), "-f", "-"))
        .isZero();
    assertThat(seen).startsWith("", "", "2\tbe\n", "2\tbe\n3\tto\n");
  }

  @Test
  void aSignalIsHeededBeforeTheWaitForALine() throws IOException {
    indexProse();
    Interruption interruption = new Interruption();
    interruption.requestAndWait();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal =
        new Terminal(InputStream.nullInputStream(), new ByteArrayOutputStream(), err, false);
    assertThat(new Main(terminal, interruption, () -> 0).run("count", corpus.toString(), "-f", "-"))
        .isEqualTo(1);
    assertThat(err.toString(UTF_8)).contains("interrupted");
  }
}

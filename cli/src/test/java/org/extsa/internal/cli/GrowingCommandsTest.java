package org.extsa.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.extsa.internal.io.storage.DiskStorage;
import org.extsa.internal.shards.ShardList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class GrowingCommandsTest {
  @TempDir Path folder;

  private Path save(String name, String... texts) throws IOException {
    return Files.write(
        folder.resolve(name), Stream.of(texts).map(text -> "{\"text\":\"" + text + "\"}").toList());
  }

  @Test
  void aSecondMonthIsCleanedAndAdded() throws IOException {
    Path index = folder.resolve("index");
    Path clean = folder.resolve("clean.jsonl");
    Outcome.run(
            "index",
            save("may.jsonl", "the old passage", "banana"),
            "-o",
            index,
            "--fm",
            "--shard-size",
            16)
        .succeeds();
    Path june = save("june.jsonl", "<the old passage>", "bandana");
    Outcome.run("dedup", "--seen", index, june, "--min-length", 8, "-o", clean).succeeds();
    assertThat(clean).hasContent("{\"text\":\"<>\"}\n{\"text\":\"bandana\"}");
    Outcome.run("index", june, "-o", index).fails(1, "may.jsonl", "--append", "--force");
    assertThat(Outcome.run("index", june, "-o", index, "--append", "--json").succeeds())
        .contains("\"documents\":2");
    assertThat(Outcome.run("locate", index, "ban", "--sources").succeeds())
        .contains("may.jsonl\t2", "june.jsonl\t2");
    Outcome.run("index", june, "-o", index, "--append")
        .fails(1, "june.jsonl: is in the index", "already");
    Outcome.run("index", june, "-o", index, "--shard-size", 0).fails(2, "--shard-size");
  }

  private Path write(String name, String content) throws IOException {
    return Files.writeString(folder.resolve(name), content);
  }

  /** Each case has two months of a file, and the options that decide what is packed of it. */
  static Stream<List<String>> months() {
    String record = "{\"text\":\"t\",\"body\":\"%s\",\"title\":\"x\",\"url\":\"u\"}\n";
    String may = record.formatted("one");
    String june = record.formatted("two");
    return Stream.of(
        List.of(".jsonl", may, june, "--field body --field title --id-field url --upper"),
        List.of(".txt", "one\ntwo\n", "three\nfour\n", "--format lines"),
        List.of(".csv", "1,one\n2,two\n", "3,three\n4,four\n", "--columns id,text --id-field id"),
        List.of(".bin", "\1\0\7\0\2\0\7\0", "\3\0\7\0\4\0\7\0", "--symbols u16 --separator 7"),
        List.of(".fa", ">a\nacGT\n", ">b\nttGA\n", "--keep-case"));
  }

  @ParameterizedTest
  @MethodSource("months")
  void anAppendReadsAsTheIndexWasMade(List<String> months) throws IOException {
    Path may = write("may" + months.get(0), months.get(1));
    Path june = write("june" + months.get(0), months.get(2));
    Path grown = folder.resolve("grown");
    Path whole = folder.resolve("whole");
    for (List<Object> command :
        List.of(
            List.<Object>of("index", may, "-o", grown),
            List.<Object>of("index", may, june, "-o", whole))) {
      Outcome.run(Stream.concat(command.stream(), Stream.of(months.get(3).split(" "))).toArray())
          .succeeds();
    }

    Outcome.run("index", june, "-o", grown, "--append").succeeds();

    assertThat(Outcome.run("extract", grown, "--tokens").succeeds())
        .isEqualTo(Outcome.run("extract", whole, "--tokens").succeeds());
    long last = ShardList.of(DiskStorage.INSTANCE, whole).documents() - 1;
    assertThat(Outcome.run("show", grown, last, "--json").succeeds())
        .isEqualTo(Outcome.run("show", whole, last, "--json").succeeds());
  }

  @Test
  void otherOptionsThanTheIndexHasTakeForce() throws IOException {
    Path index = folder.resolve("index");
    Path may = write("may.jsonl", "{\"body\":\"the passage\",\"id\":1}\n");
    Path june = write("june.jsonl", "{\"body\":\"the passage\",\"text\":\"new\",\"url\":2}\n");
    Outcome.run("index", may, "-o", index, "--field", "body", "--id-field", "id").succeeds();
    String made = "was made with --field body";

    Outcome.run("dedup", june, "--seen", index, "--min-length", 8, "--force").fails(1, made);
    Outcome.run("dedup", june, "--seen", index, "--min-length", 8, "--field", "text")
        .fails(1, made);
    Outcome.run("dedup", june, "--seen", index, "--min-length", 8, "--field", "text", "--force")
        .succeeds();
    assertThat(
            Outcome.run(
                    "dedup", june, "--seen", index, "--min-length", 8, "--field", "body", "--json")
                .succeeds())
        .contains("\"bytes_out\":0");
    Outcome.run("index", june, "-o", index, "--append", "--field", "text")
        .fails(1, made, "--force");
    Outcome.run("index", june, "-o", index, "--append", "--id-field", "url")
        .fails(1, "was made with --id-field id");
    Outcome.run("index", june, "-o", index, "--append")
        .fails(1, "--id-field id", "no record has", "--force");
    Outcome.run("index", june, "-o", index, "--append", "--force").succeeds();
    assertThat(Outcome.run("show", index, 1).succeeds()).startsWith("new");

    Path list = index.resolve(ShardList.FILE);
    Files.writeString(list, Files.readString(list).replace("\"text\"", "\"next\""));
    Outcome.run("count", index, "new").fails(1, "fails its checksum");
  }

  @Test
  void seenLinesAreComparedWithLines() throws IOException {
    Path index = folder.resolve("index");
    Path june = write("june.txt", "the passage\nmore\n");
    Outcome.run("index", write("may.txt", "the passage\n"), "-o", index, "--format", "lines")
        .succeeds();

    Outcome.run("dedup", june, "--seen", index, "--min-length", 8).fails(1, "--format lines");
    Outcome.run("dedup", june, "--seen", index, "--min-length", 8, "--format", "lines").succeeds();
    Outcome.run("dedup", save("july.jsonl", "a"), "--seen", index, "--min-length", 8).succeeds();
  }

  @Test
  void anOverlapNamesWhatDropsTheMostAndWhatItPassesOver() throws IOException {
    Path training = save("train.jsonl", "a ====", "b====", "c====.", "leak!");
    Path tests = save("test.jsonl", "leak?", "====");
    Outcome all =
        Outcome.run("overlap", training, "--against", tests, "--min-length", 4, "--action", "drop");
    assertThat(all.err()).contains("test document 1 (" + tests + ", line 2) drops 3 records");
    Outcome few =
        Outcome.run("overlap", training, "--against", tests, "--min-length", 4, "--max-copies", 2);
    assertThat(few.succeeds()).isEqualTo("0\t%s\t1\t5\t4\t0\n1\t%s\t2\t4\t0\t1\n", tests, tests);
    assertThat(few.err()).contains("--max-copies passed over text in 1 of");
    assertThat(
            Outcome.run(
                    "overlap",
                    training,
                    "--against",
                    tests,
                    "--min-length",
                    4,
                    "--max-copies",
                    3,
                    "--json")
                .succeeds())
        .contains(
            "\"passed_over\":0}",
            "\"effects\":[{\"document\":1,\"file\":\"" + tests + "\",\"line\":2,\"records\":3},");
  }

  @Test
  void keepGoingGivesEveryLineOneAnswer() throws IOException {
    Path text = Files.writeString(folder.resolve("text"), "banana");
    Outcome.run("build", text).succeeds();
    byte[] lines = ("61\n\nzz\n" + "61".repeat(600_000) + "\n6e61").getBytes(UTF_8);
    for (String command : List.of("count", "locate", "next")) {
      Outcome json = Outcome.of(lines, command, text, "--hex", "-f", "-", "--keep-going", "--json");
      assertThat(json.status()).isOne();
      assertThat(json.out().lines().map(line -> line.startsWith("{\"error\":")))
          .containsExactly(false, true, true, true, false);
      assertThat(json.out())
          .contains("line 2 is empty", "line 3 is not pairs", "line 4 starts a pattern of over");
    }
    Outcome plain = Outcome.of(lines, "count", text, "--hex", "-f", "-", "--keep-going");
    assertThat(plain.status()).isOne();
    assertThat(plain.out()).isEqualTo("3\ta\n2\tna\n");
    assertThat(plain.err().lines()).hasSize(3);
    Outcome.of(
            "a\nna\n".getBytes(UTF_8),
            "matches",
            text,
            "--min-length",
            1,
            "-f",
            "-",
            "--keep-going")
        .succeeds();
    Outcome.run("count", text, "a", "--keep-going").fails(2, "is for --patterns");

    Path reads =
        Files.writeString(folder.resolve("reads.fq"), "@a\nan\n+\nII\n@b\nan\n@c\nb\n+\nI\n");
    Outcome sequences = Outcome.run("count", text, "-f", reads, "--keep-going");
    assertThat(sequences.out()).isEqualTo("2\ta\n1\tc\n");
    assertThat(sequences.err()).contains("a read ends before its qualities");
  }
}

package org.extsa.corpus;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.extsa.Options;
import org.extsa.SuffixSorter;
import org.extsa.SymbolType;
import org.extsa.internal.io.Resources;
import org.extsa.internal.io.scratch.WorkFolder;
import org.extsa.internal.io.storage.DiskStorage;
import org.extsa.internal.publish.FolderOutput;
import org.extsa.internal.shards.Shard;
import org.extsa.internal.shards.ShardList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GrowingIndexTest {
  private static final Options OPTIONS = Options.builder().memory(8 << 20).threads(2).build();

  @TempDir Path folder;

  private Path index() {
    return folder.resolve("index");
  }

  private Path save(String name, String... texts) throws IOException {
    return Files.write(
        folder.resolve(name), Stream.of(texts).map(text -> "{\"text\":\"" + text + "\"}").toList());
  }

  /** A record has up to three documents. Tokens include the separator's value. */
  private Path draw(Random random, String name, boolean tokens) throws IOException {
    Supplier<String> document =
        () ->
            random
                .ints(random.nextInt(4) * random.nextInt(30), 0, 3)
                .mapToObj(
                    symbol ->
                        tokens
                            ? List.of("0", "7", "65535").get(symbol)
                            : "abC".substring(symbol, symbol + 1))
                .collect(
                    Collectors.joining(
                        tokens ? "," : "", tokens ? "[" : "\"", tokens ? "]" : "\""));
    return Files.write(
        folder.resolve(name),
        Stream.generate(
                () ->
                    "{\"id\":%d,\"t\":[%s]}"
                        .formatted(
                            random.nextInt(),
                            Stream.generate(document)
                                .limit(1 + random.nextInt(3))
                                .collect(Collectors.joining(","))))
            .limit(random.nextInt(8))
            .toList());
  }

  private static List<Object> answers(Path text, long seed) throws IOException {
    Random random = new Random(seed);
    List<Object> answers = new ArrayList<>();
    try (TextSearch search = TextSearch.open(text, OPTIONS)) {
      StoredText stored = search.text();
      int width = stored.symbols().bytes();
      byte[] all = stored.read(0, (int) stored.length());
      answers.add(Arrays.toString(all));
      for (long document = 0; document < stored.documents(); document++) {
        answers.add(List.of(stored.start(document), stored.end(document), stored.source(document)));
      }
      for (int query = 0; query < 12 && all.length > 0; query++) {
        int from = random.nextInt(all.length / width) * width;
        byte[] pattern = Arrays.copyOfRange(all, from, from + width * (1 + random.nextInt(5)));
        answers.add(search.locate(pattern, 1 + random.nextInt(99), answers::add));
        answers.add(search.countDocuments(pattern));
        answers.add(search.next(pattern, 9, answers::add));
        answers.add(Arrays.toString(search.longestSuffix(pattern)));
        search.locateMatches(
            Arrays.copyOfRange(all, from, from + 30 * width), 4, 3, answers::add, answers::add);
      }
    }
    return answers;
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anIndexThatGrewInStepsAnswersAsOneText(boolean fm) throws IOException {
    int mostShards = 0;
    for (int seed = 0; seed < 8; seed++) {
      Random random = new Random(31L * seed + (fm ? 1 : 0));
      boolean tokens = seed % 4 == 3;
      boolean upper = seed % 4 == 1;
      Packer packer =
          new Packer(tokens ? OPTIONS.toBuilder().symbols(SymbolType.U16).build() : OPTIONS);
      packer = upper ? packer.inUpperCase() : packer;
      Path index = folder.resolve("index" + seed);
      List<Path> all = new ArrayList<>();
      for (int step = 0, steps = 2 + random.nextInt(3); step < steps; step++) {
        List<Path> files =
            List.of(
                draw(random, seed + "a" + step + ".jsonl", tokens),
                draw(random, seed + "b" + step + ".jsonl", tokens));
        Documents documents = Documents.in(files).withFields(List.of("t[]")).withIdField("id");
        long limit = 60 + random.nextInt(500);
        int before = step == 0 ? 0 : ShardList.of(DiskStorage.INSTANCE, index).shards().size();
        if (step == 0) {
          (fm ? packer.withFmIndexes() : packer).withShardBytes(limit).index(documents, index);
        } else {
          new Packer(OPTIONS).withShardBytes(limit).append(Documents.in(files), index);
        }
        all.addAll(files);
        List<Shard> shards = ShardList.of(DiskStorage.INSTANCE, index).shards();
        assertThat(shards.subList(before, shards.size()))
            .allMatch(
                shard -> shard.length() * (tokens ? 2 : 1) <= limit || shard.documents() == 1);
        mostShards = Math.max(mostShards, shards.size());
      }
      Path text = folder.resolve("text" + seed);
      packer.pack(Documents.in(all).withFields(List.of("t[]")).withIdField("id"), text);
      new SuffixSorter(OPTIONS).sort(text, Path.of(text + ".sa"));
      assertThat(answers(index, seed)).as("seed " + seed).isEqualTo(answers(text, seed));
      assertThat(TextSearch.verify(index, OPTIONS).fault()).isEmpty();
      assertThat(files(index).keySet())
          .noneMatch(file -> file.toString().matches(fm ? ".*/corpus(\\.sa)?" : ".*\\.fm"));
    }
    assertThat(mostShards).isGreaterThan(6);
  }

  private static Map<Path, FileTime> files(Path index) throws IOException {
    try (Stream<Path> all = Files.walk(index)) {
      return all.filter(Files::isRegularFile)
          .collect(
              Collectors.toMap(
                  file -> file, file -> Uncheck.get(() -> Files.getLastModifiedTime(file))));
    }
  }

  private long count(String pattern) throws IOException {
    try (TextSearch search = TextSearch.open(index(), OPTIONS)) {
      return search.count(pattern.getBytes(UTF_8));
    }
  }

  @Test
  void appendingLeavesTheShardsAndAnOpenReaderAsTheyAre() throws IOException {
    new Packer(OPTIONS).index(Documents.in(save("a.jsonl", "abab", "ba")), index());
    Map<Path, FileTime> before = files(index().resolve("shard-00000"));
    try (TextSearch open = TextSearch.open(index(), OPTIONS)) {
      Summary summary = new Packer(OPTIONS).append(Documents.in(save("b.jsonl", "ab")), index());
      assertThat(summary.report().length()).isEqualTo(3);
      assertThat(open.count("ab".getBytes(UTF_8))).isEqualTo(2);
    }
    assertThat(count("ab")).isEqualTo(3);
    assertThat(files(index().resolve("shard-00000"))).isEqualTo(before);
    assertThat(files(index())).hasSize(2 * 8 + 2);
  }

  @Test
  void aFileThatTheIndexHoldsIsRefusedUnderAnyName() throws IOException {
    Packer packer = new Packer(OPTIONS);
    Path first = save("a.jsonl", "abab", "ba");
    packer.index(Documents.in(first, save("empty.jsonl"), save("one.jsonl", "x")), index());
    Map<Path, FileTime> before = files(index());
    Path fresh = save("b.jsonl", "ab");
    for (Path again :
        List.of(
            first,
            Files.copy(first, folder.resolve("copy.jsonl")),
            Files.createSymbolicLink(folder.resolve("link.jsonl"), folder.resolve("one.jsonl")))) {
      assertThatThrownBy(() -> packer.append(Documents.in(fresh, again), index()))
          .hasMessageContaining("already");
    }
    assertThatThrownBy(
            () -> packer.append(Documents.in(save("a.jsonl", "abab", "ba", "more")), index()))
        .hasMessageContaining("has grown");
    assertThat(files(index())).isEqualTo(before);

    packer.append(
        Documents.in(
            save("a.jsonl", "next month's", "ab", "c"),
            save("empty2.jsonl"),
            save("two.jsonl", "x")),
        index());
    assertThat(count("ab")).isEqualTo(3);
    assertThat(count("x")).isEqualTo(3);
  }

  @Test
  void otherSymbolsAndASecondWriterAreRefused() throws IOException {
    Documents more = Documents.in(save("b.jsonl", "ab"));
    assertThatThrownBy(() -> new Packer(OPTIONS).append(more, index()))
        .hasMessageContaining("no finished sharded index");
    assertThat(index()).doesNotExist();
    new Packer(OPTIONS).index(Documents.in(save("a.jsonl", "abab")), index());
    Documents tokens =
        Documents.in(Files.writeString(folder.resolve("t.jsonl"), "{\"ids\":[1,2]}"))
            .withFields(List.of("ids"));
    Packer forced = new Packer(OPTIONS.toBuilder().force(true).build());
    assertThatThrownBy(() -> forced.append(tokens, index()))
        .hasMessageContaining("is an index of u8 symbols, and the new documents have u32");
    assertThatThrownBy(() -> new Packer(OPTIONS).inUpperCase().append(more, index()))
        .hasMessageContaining("keep their case");
    try (WorkFolder other = FolderOutput.claim(DiskStorage.INSTANCE, index(), new Resources())) {
      Path theirs = Files.createFile(other.path().resolve("list.extsa"));
      assertThatThrownBy(() -> new Packer(OPTIONS).append(more, index()))
          .hasMessageContaining("being written by another");
      Files.delete(theirs);
    }
    assertThat(count("ab")).isEqualTo(2);
  }

  @Test
  void anIndexOfOtherFilesIsReplacedOnlyByForce() throws IOException {
    new Packer(OPTIONS).index(Documents.in(save("a.jsonl", "abab")), index());
    new Packer(OPTIONS).index(Documents.in(save("moved.jsonl", "abab")), index());
    new Packer(OPTIONS).index(Documents.in(save("a.jsonl", "abab")), index());
    new Packer(OPTIONS).index(Documents.in(save("a.jsonl", "abab", "ab")), index());
    for (Path month :
        List.of(save("b.jsonl", "baba", "ba"), save("c.jsonl", "a longer one", "b"))) {
      Path renamed =
          Files.move(month, folder.resolve("a.jsonl"), StandardCopyOption.REPLACE_EXISTING);
      assertThatThrownBy(() -> new Packer(OPTIONS).index(Documents.in(renamed), index()))
          .hasMessageContainingAll("a.jsonl as it was earlier", "--append");
    }
    Documents others = Documents.in(save("b.jsonl", "ab"));
    assertThatThrownBy(() -> new Packer(OPTIONS).index(others, index()))
        .hasMessageContainingAll("a.jsonl", "--append");
    assertThat(count("ab")).isEqualTo(3);
    Path note = Files.writeString(index().resolve("shard-00000/note"), "the user's");
    new Packer(OPTIONS.toBuilder().force(true).build()).index(others, index());
    assertThat(count("ab")).isOne();
    assertThat(files(index())).hasSize(8 + 2 + 1).containsKey(note);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void badInputLeavesNothing(boolean fm) throws IOException {
    Path bad = Files.writeString(folder.resolve("bad.jsonl"), "{\"text\":\"ab\"}\n{\"text\":");
    Documents documents = Documents.in(save("a.jsonl", "abab", "ab", "ba"), bad);
    Packer packer =
        (fm ? new Packer(OPTIONS).withFmIndexes() : new Packer(OPTIONS)).withShardBytes(5);
    assertThatThrownBy(() -> packer.index(documents, index()))
        .isInstanceOf(BadInputException.class);
    assertThat(index()).doesNotExist();
    assertThat(packer.index(documents.skippingBad(), index()).skipped()).isOne();
    assertThat(count("ab")).isEqualTo(4);
  }
}

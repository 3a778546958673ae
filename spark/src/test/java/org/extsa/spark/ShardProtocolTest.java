package org.extsa.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.apache.spark.sql.Encoders;
import org.extsa.Options;
import org.extsa.corpus.DocumentFormat;
import org.extsa.corpus.Documents;
import org.extsa.corpus.StoredText;
import org.extsa.corpus.TextSearch;
import org.extsa.internal.corpus.pack.IndexOperation;
import org.extsa.internal.io.storage.DiskStorage;
import org.extsa.internal.io.storage.ForwardingStorage;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.shards.Shard;
import org.extsa.internal.shards.ShardList;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What a writer of shards does, in a local folder and in one of Hadoop's. */
class ShardProtocolTest extends OnFlakySpark {
  private static final int SHARD_BYTES = 8;
  private static final List<String> FRUITS = List.of("banana", "ananas", "papaya");
  private static final Storage FLAKY_DISK =
      new ForwardingStorage(DiskStorage.INSTANCE) {
        @Override
        public void move(Path from, Path to) throws IOException {
          if (FlakyFileSystem.refuses.test(to.toString())) {
            throw new IOException("refused " + to);
          }
          super.move(from, to);
        }
      };

  @TempDir Path folder;
  @TempDir Path inputs;

  enum Store {
    LOCAL,
    HADOOP
  }

  private void write(Store store, List<String> lines, boolean append) throws IOException {
    Path input = Files.write(inputs.resolve(append ? "more.txt" : "first.txt"), lines);
    if (store == Store.LOCAL) {
      IndexOperation.index(
          FLAKY_DISK,
          Options.builder().memory(4 << 20).force(true).keepCheckpoints(true).build(),
          Documents.in(input).withFormat(DocumentFormat.LINES),
          folder,
          new IndexOperation.Settings(SHARD_BYTES, false, false),
          append);
      return;
    }
    SparkIndex index =
        new SparkIndex("flaky:" + folder)
            .withShardBytes(SHARD_BYTES)
            .withSources()
            .withMemory(4 << 20)
            .withForce();
    if (append) {
      index.append(spark.createDataset(lines, Encoders.STRING()), "value");
    } else {
      index.build(spark.createDataset(lines, Encoders.STRING()), "value");
    }
  }

  private List<Shard> shards() throws IOException {
    return ShardList.of(DiskStorage.INSTANCE, folder).shards();
  }

  private List<Path> files(String pattern) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(file -> file.toString().matches(".*/" + pattern)).sorted().toList();
    }
  }

  private void assertHolds(List<String> documents) throws IOException {
    assertThat(TextSearch.verify(folder, Options.defaults()).fault()).isEmpty();
    List<String> held = new ArrayList<>();
    try (StoredText text = StoredText.open(folder, Options.defaults())) {
      for (long document = 0; document < text.documents(); document++) {
        long start = text.start(document);
        held.add(new String(text.read(start, (int) (text.end(document) - start)), UTF_8));
      }
    }
    assertThat(held).isEqualTo(documents);
  }

  @ParameterizedTest
  @EnumSource
  void aShardTakesDocumentsForAsLongAsTheyFit(Store store) throws IOException {
    List<String> documents =
        new Random(35).ints(14, 1, 4).mapToObj(size -> "a".repeat(size * size)).toList();
    write(store, documents, false);

    assertHolds(documents);
    int next = 0;
    for (Shard shard : shards()) {
      next += (int) shard.documents();
      assertThat(shard.length() <= SHARD_BYTES || shard.documents() == 1).isTrue();
      if (next < documents.size()) {
        assertThat(shard.length() + documents.get(next).length() + 1).isGreaterThan(SHARD_BYTES);
      }
    }
    assertThat(shards()).anyMatch(shard -> shard.documents() > 1);
    assertThat(shards()).anyMatch(shard -> shard.length() > SHARD_BYTES);
  }

  @ParameterizedTest
  @EnumSource
  void anAppendNeedsAnIndexAndLeavesItsShards(Store store) throws IOException {
    assertThatThrownBy(() -> write(store, FRUITS, true)).hasMessageContaining("has no shards.json");
    write(store, FRUITS.subList(0, 2), false);
    List<Shard> before = shards();
    write(store, FRUITS.subList(2, 3), true);

    assertHolds(FRUITS);
    assertThat(shards()).startsWith(before.toArray(Shard[]::new));
    assertThat(shards().get(2).folder()).startsWith("shard-00002/");
    assertThat(files("inputs-.*")).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({"LOCAL, sa", "HADOOP, sa", "LOCAL, sources", "HADOOP, sources"})
  void anAppendToAnIndexThatHasLostAFileIsRefusedBeforeTheWork(Store store, String suffix)
      throws IOException {
    write(store, FRUITS.subList(0, 2), false);
    List<Shard> before = shards();
    Files.delete(files("shard-00000/.*/corpus." + suffix).get(0));
    assertThatThrownBy(() -> write(store, FRUITS.subList(2, 3), true))
        .hasMessageContaining(before.get(0).folder() + ": is not whole; the index is damaged");
    assertThat(shards()).isEqualTo(before);
    assertThat(folder.resolve("shard-00002")).doesNotExist();
  }

  @ParameterizedTest
  @EnumSource
  void aShardOfOtherTextWithTheSameChecksumIsNotTaken(Store store) throws IOException {
    write(store, List.of("gchzlqq"), false);
    Shard first = shards().get(0);
    write(store, List.of("zkzqmln"), false);
    assertThat(shards().get(0).checksum()).isEqualTo(first.checksum());
    assertHolds(List.of("zkzqmln"));
  }

  @ParameterizedTest
  @EnumSource
  void aNewIndexTakesEqualShardsAndSweepsOnlyOurs(Store store) throws IOException {
    write(store, FRUITS, false);
    Shard first = shards().get(0);
    Path note = Files.writeString(folder.resolve("shard-00001/note"), "the user's");
    write(store, FRUITS.subList(0, 1), false);

    assertHolds(FRUITS.subList(0, 1));
    assertThat(shards()).containsExactly(first);
    assertThat(files("corpus.sa")).hasSize(1);
    assertThat(note).exists();
    assertThat(folder.resolve("shard-00002")).doesNotExist();
  }

  @ParameterizedTest
  @EnumSource
  void aFailedSwapKeepsTheIndexAndARerunSortsOnlyWhatIsDamaged(Store store) throws IOException {
    write(store, List.of("lemon"), false);
    FlakyFileSystem.refuses = path -> path.contains(ShardList.FILE);
    assertThatThrownBy(() -> write(store, FRUITS, false)).hasMessageContaining("refused");
    assertHolds(List.of("lemon"));

    FlakyFileSystem.reset();
    Path damaged = Files.write(files("shard-00001/.*/corpus.sa").get(0), new byte[1]);
    Path finished = files("shard-00002/.*/corpus.sa").get(0);
    write(store, FRUITS, false);

    assertHolds(FRUITS);
    assertThat(files("corpus.sa")).hasSize(3).contains(finished).doesNotContain(damaged);
  }

  @ParameterizedTest
  @EnumSource
  void anAttemptThatAnEarlierWriterMayYetSweepIsNotTaken(Store store) throws IOException {
    write(store, List.of("lemon"), false);
    Path old = folder.resolve(shards().get(0).folder());
    PathUtils.copyDirectory(old, inputs.resolve("copy"));
    write(store, List.of("melon"), false);
    PathUtils.copyDirectory(inputs.resolve("copy"), old);
    write(store, List.of("lemon"), false);

    assertHolds(List.of("lemon"));
    assertThat(old).doesNotExist();
  }
}

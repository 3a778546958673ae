package org.extsa.corpus;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.extsa.Options;
import org.extsa.SymbolType;
import org.extsa.internal.corpus.gateway.ShardWriter;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.storage.DiskStorage;
import org.extsa.internal.io.storage.ForwardingStorage;
import org.extsa.internal.io.storage.MeteredStorage;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.io.storage.Traffic;
import org.extsa.internal.search.Occurrence;
import org.extsa.internal.search.OpenIndex;
import org.extsa.internal.shards.Shard;
import org.extsa.internal.shards.ShardList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ShardedIndexTest {
  @TempDir Path folder;

  private Shard write(String name, SymbolType symbols, List<byte[]> documents) throws IOException {
    Options options = Folder.OPTIONS.toBuilder().symbols(symbols).force(true).build();
    Path own = Files.createDirectories(folder.resolve(name));
    try (ShardWriter writer = new ShardWriter(DiskStorage.INSTANCE, options, own, false)) {
      for (byte[] document : documents) {
        writer.add(document);
      }
      Shard shard = writer.pack();
      ShardWriter.sort(DiskStorage.INSTANCE, options, own, false);
      return shard;
    }
  }

  private void list(SymbolType symbols, List<Shard> shards) throws IOException {
    Files.write(folder.resolve(ShardList.FILE), new ShardList(symbols, shards).toJson());
  }

  /** Of two letters, one of which is the separator. */
  private static byte[] draw(Random random, SymbolType symbols, int length) {
    long separator = Bits.mask(8 * symbols.bytes());
    return symbols.encode(random.longs(length, 0, 2).map(bit -> bit * separator).toArray());
  }

  @ParameterizedTest
  @EnumSource
  void answersAsOneIndexDoes(SymbolType symbols) throws IOException {
    Random random = new Random(symbols.bytes());
    List<byte[]> documents =
        Stream.generate(() -> draw(random, symbols, random.nextInt(12))).limit(40).toList();
    List<Shard> shards = new ArrayList<>();
    for (int from = 0, to; from < documents.size(); from = to) {
      to = Math.min(documents.size(), from + 1 + random.nextInt(12));
      shards.add(write("from-" + from, symbols, documents.subList(from, to)));
    }
    list(symbols, shards);
    write("all", symbols, documents);
    try (OpenIndex sharded =
            OpenIndex.ofShards(DiskStorage.INSTANCE, Folder.OPTIONS, folder, all -> 2);
        OpenIndex single =
            OpenIndex.open(DiskStorage.INSTANCE, Folder.OPTIONS, folder.resolve("all/corpus"))) {
      for (int turn = 0; turn < 60; turn++) {
        List<byte[]> pattern = List.of(draw(random, symbols, 1 + random.nextInt(5)));
        long limit = random.nextInt(40);
        List<Occurrence> expected = new ArrayList<>();
        List<Occurrence> found = new ArrayList<>();
        assertThat(sharded.locate(pattern, limit, found::add))
            .isEqualTo(single.locate(pattern, limit, expected::add))
            .isEqualTo(sharded.locate(pattern, 0, Occurrence.Sink.NONE));
        assertThat(found).isEqualTo(expected);
        int from = random.nextInt((int) single.length() + 1);
        int count = random.nextInt((int) single.length() - from + 1);
        ByteArrayOutputStream copied = new ByteArrayOutputStream();
        sharded.copy(from, from + count, 0, copied);
        assertThat(sharded.read(from, count))
            .isEqualTo(single.read(from, count))
            .isEqualTo(copied.toByteArray());
      }
    }
  }

  @Test
  void theHitsOfAShardThatIsNotKeptOpenShareOneOpening() throws IOException {
    List<Shard> shards =
        List.of(
            write("kept", SymbolType.U8, List.of(new byte[] {1})),
            write("spare", SymbolType.U8, List.of(new byte[100])));
    list(SymbolType.U8, shards);
    List<Path> opened = new ArrayList<>();
    Storage counting =
        new ForwardingStorage(DiskStorage.INSTANCE) {
          @Override
          public OpenFile read(Path file) throws IOException {
            opened.add(file);
            return super.read(file);
          }
        };
    try (OpenIndex index = OpenIndex.ofShards(counting, Folder.OPTIONS, folder, all -> 1)) {
      long hits =
          index.locate(
              List.of(new byte[1]),
              100,
              hit -> assertThat(index.read(hit.position(), 1)).containsExactly(0));
      assertThat(hits).isEqualTo(100);
      assertThat(index.end(1)).isEqualTo(102);
    }
    assertThat(Collections.frequency(opened, folder.resolve("spare").resolve(Shard.ARRAY)))
        .isPositive()
        .isEqualTo(Collections.frequency(opened, folder.resolve("kept").resolve(Shard.ARRAY)));
  }

  @Test
  void tenTimesTheShardsTakeAtMostTwelveTimesTheReads() throws IOException {
    Shard first = write("0", SymbolType.U8, List.of(new byte[] {1, 1}));
    Shard last = write("last", SymbolType.U8, List.of(new byte[100]));
    List<Shard> shards = new ArrayList<>();
    List<Traffic> traffic = new ArrayList<>();
    for (int count : new int[] {30, 300}) {
      while (shards.size() < count) {
        String name = "copy" + shards.size();
        PathUtils.copyDirectory(folder.resolve("0"), Files.createDirectory(folder.resolve(name)));
        shards.add(new Shard(name, first.documents(), first.length(), first.checksum()));
      }
      list(SymbolType.U8, Stream.concat(shards.stream(), Stream.of(last)).toList());
      traffic.add(trafficOfLocating());
    }
    assertThat(traffic.get(1).requests()).isLessThan(12 * traffic.get(0).requests());
    assertThat(traffic.get(1).bytesRead()).isLessThan(12 * traffic.get(0).bytesRead());
  }

  /** Each pattern has its hits in the last shard, and they are read. */
  private Traffic trafficOfLocating() throws IOException {
    Traffic traffic = new Traffic();
    Storage storage = new MeteredStorage(DiskStorage.INSTANCE, () -> traffic);
    try (OpenIndex index = OpenIndex.open(storage, Folder.OPTIONS, folder)) {
      for (int length = 81; length <= 100; length++) {
        long hits =
            index.locate(
                List.of(new byte[length]),
                100,
                hit -> assertThat(index.read(hit.position(), 1)).containsExactly(0));
        assertThat(hits).isEqualTo(101 - length);
      }
    }
    return traffic;
  }

  @Test
  void refusesAMissingOrDamagedListAndAnotherShard() throws IOException {
    assertThatThrownBy(() -> TextSearch.open(folder, Folder.OPTIONS))
        .hasMessageContaining("has no shards.json");
    list(SymbolType.U8, List.of(write("one", SymbolType.U8, List.of(new byte[] {1}))));
    Path file = folder.resolve(ShardList.FILE);
    String good = Files.readString(file).strip();
    List<String> bad =
        new ArrayList<>(
            List.of(good.replace("one", "../one"), good.replace("u8", "u7"), good + "1"));
    IntStream.range(0, good.length()).forEach(end -> bad.add(good.substring(0, end)));
    for (String content : bad) {
      Files.writeString(file, content);
      assertThatThrownBy(() -> TextSearch.open(folder, Folder.OPTIONS))
          .hasMessageContaining("no list of shards");
    }
    Files.writeString(file, good);
    write("one", SymbolType.U8, List.of(new byte[] {2}));
    assertThatThrownBy(() -> TextSearch.open(folder, Folder.OPTIONS))
        .hasMessageContaining("is not the shard");
  }

  @Test
  void version1Opens() throws Exception {
    try (TextSearch index =
        TextSearch.open(
            Path.of(getClass().getResource("/format-1/sharded").toURI()), Folder.OPTIONS)) {
      List<TextSearch.Hit> hits = new ArrayList<>();
      index.locate("to be".getBytes(UTF_8), 9, hits::add);
      assertThat(hits)
          .containsExactly(
              new TextSearch.Hit(0, 0, 0, 18, false),
              new TextSearch.Hit(13, 0, 0, 18, false),
              new TextSearch.Hit(19, 1, 19, 29, false));
    }
  }
}

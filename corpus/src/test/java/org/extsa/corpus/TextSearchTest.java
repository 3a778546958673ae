package org.extsa.corpus;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.extsa.DerivedArrays;
import org.extsa.Options;
import org.extsa.Repeats;
import org.extsa.SuffixSorter;
import org.extsa.SymbolType;
import org.extsa.fixtures.Effort;
import org.extsa.internal.corpus.gateway.ShardWriter;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.storage.DiskStorage;
import org.extsa.internal.shards.Shard;
import org.extsa.internal.shards.ShardList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each query equals its definition on plain, packed and sharded texts, with each kind of index. */
class TextSearchTest {
  private static final int SEEDS = Effort.of(12, 120);

  @TempDir Path folder;

  private static Options options(SymbolType type) {
    return Folder.OPTIONS.toBuilder().symbols(type).build();
  }

  /** Bases, and for every other seed the separator too. */
  private static long[] letters(int seed, SymbolType type) {
    long separator = Bits.mask(8 * type.bytes());
    return seed % 2 == 0
        ? new long[] {'A', 'T', 'C'}
        : new long[] {'A', 'T', separator, separator - 1};
  }

  private static long[] draw(Random random, long[] letters, int length) {
    return random.ints(length, 0, letters.length).mapToLong(letter -> letters[letter]).toArray();
  }

  private static List<long[]> documents(Random random, long[] letters) {
    long[] source = draw(random, letters, 60);
    return Stream.generate(
            () -> {
              int from = random.nextInt(30);
              return random.nextBoolean()
                  ? draw(random, letters, random.nextInt(8))
                  : Arrays.copyOfRange(source, from, from + random.nextInt(30));
            })
        .limit(1 + random.nextInt(20))
        .toList();
  }

  private static Shard pack(Path own, SymbolType type, List<long[]> documents) throws IOException {
    try (ShardWriter writer =
        new ShardWriter(DiskStorage.INSTANCE, options(type), Files.createDirectories(own), false)) {
      for (long[] document : documents) {
        writer.add(type.encode(document));
      }
      Shard shard = writer.pack();
      ShardWriter.sort(DiskStorage.INSTANCE, options(type), own, false);
      return shard;
    }
  }

  private static void replaceByFmIndex(Path text, SymbolType type) throws IOException {
    Path array = Path.of(text + ".sa");
    new DerivedArrays(options(type)).fmIndex(text, array, Path.of(text + ".fm"));
    Files.delete(array);
    Files.delete(text);
  }

  @ParameterizedTest
  @EnumSource
  void inAPlainText(SymbolType type) throws IOException {
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      List<long[]> documents =
          List.of(draw(random, letters(seed, type), seed == 0 ? 0 : random.nextInt(200)));
      Path text = Files.write(folder.resolve("text" + seed), type.encode(documents.get(0)));
      new SuffixSorter(options(type)).sort(text, Path.of(text + ".sa"));
      check(text, type, documents, seed);
      replaceByFmIndex(text, type);
      check(text, type, documents, seed);
    }
  }

  @ParameterizedTest
  @EnumSource
  void inAPackedText(SymbolType type) throws IOException {
    for (int seed = 0; seed < SEEDS; seed++) {
      List<long[]> documents = documents(new Random(seed), letters(seed, type));
      pack(folder.resolve("packed" + seed), type, documents);
      Path text = folder.resolve("packed" + seed).resolve(Shard.TEXT);
      check(text, type, documents, seed);
      replaceByFmIndex(text, type);
      check(text, type, documents, seed);
    }
  }

  @ParameterizedTest
  @EnumSource
  void inAGeneralizedArray(SymbolType type) throws IOException {
    for (int seed = 0; seed <= SEEDS; seed++) {
      long[] letters = letters(seed, type);
      // The last has as many separators inside documents as after them.
      List<long[]> documents =
          seed < SEEDS
              ? documents(new Random(seed), letters)
              : List.of(new long[] {'A', Bits.mask(8 * type.bytes()), 'T'});
      pack(folder.resolve("packed" + seed), type, documents);
      Path text = folder.resolve("packed" + seed).resolve(Shard.TEXT);
      new SuffixSorter(options(type)).generalized().sort(text, Path.of(text + ".sa"));
      check(text, type, documents, seed);
    }
  }

  @ParameterizedTest
  @EnumSource
  void inShards(SymbolType type) throws IOException {
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      List<long[]> documents = documents(random, letters(seed, type));
      Path index = folder.resolve("index" + seed);
      List<Shard> shards = new ArrayList<>();
      for (int from = 0, to; from < documents.size(); from = to) {
        to = Math.min(documents.size(), from + 1 + random.nextInt(8));
        shards.add(pack(index.resolve("from-" + from), type, documents.subList(from, to)));
      }
      Files.write(index.resolve(ShardList.FILE), new ShardList(type, shards).toJson());
      replaceByFmIndex(index.resolve("from-0").resolve(Shard.TEXT), type);
      check(index, type, documents, seed);
    }
  }

  private static void check(Path text, SymbolType type, List<long[]> documents, int seed)
      throws IOException {
    Random random = new Random(seed);
    NaiveSearch naive = new NaiveSearch(documents);
    try (TextSearch search = TextSearch.open(text, Folder.OPTIONS)) {
      StoredText stored = search.text();
      assertThat(stored.documents()).isEqualTo(documents.size());
      for (int number = 0; number < documents.size(); number++) {
        long start = stored.start(number);
        assertThat(type.decode(stored.read(start, (int) (stored.end(number) - start))))
            .isEqualTo(documents.get(number));
      }
      long[] whole = type.decode(stored.read(0, (int) stored.length()));
      for (int turn = 0; turn < 20; turn++) {
        // A piece of the whole text, so that it often crosses borders, between symbols drawn at
        // random.
        int from = random.nextInt(whole.length + 1);
        long[] query =
            Stream.of(
                    draw(random, letters(seed | 1, type), random.nextInt(3)),
                    Arrays.copyOfRange(
                        whole, from, Math.min(whole.length, from + random.nextInt(40))),
                    draw(random, letters(seed, type), 1 + random.nextInt(12)))
                .flatMapToLong(Arrays::stream)
                .toArray();
        checkPattern(
            search,
            naive,
            Arrays.copyOf(query, Math.min(query.length, 1 + random.nextInt(4))),
            random.nextInt(30));
        checkStrands(
            search,
            naive,
            draw(random, letters(0, type), 1 + random.nextInt(3)),
            random.nextInt(30));
        assertThat(type.decode(search.longestSuffix(type.encode(query))))
            .isEqualTo(naive.longestSuffix(query));
        int minLength = 1 + random.nextInt(8);
        List<TextSearch.Match> matches = new ArrayList<>();
        search.matches(type.encode(query), minLength, matches::add);
        assertThat(matches).as("seed %d", seed).isEqualTo(naive.matches(query, minLength, false));
        long[] head = Arrays.copyOf(query, Math.min(query.length, 12));
        naive.checkPlaces(
            search,
            LongStream.concat(Arrays.stream(query), repeated(head)).toArray(),
            false,
            random);
        naive.checkPlaces(
            search,
            repeated(draw(random, new long[] {'A', 'C', 'G', 'T'}, 1 + random.nextInt(9)))
                .toArray(),
            true,
            random);
      }
      checkNext(search, naive, new long[0], Integer.MAX_VALUE);
    }
  }

  private static LongStream repeated(long[] period) {
    return Stream.of(period, period, period, period).flatMapToLong(Arrays::stream);
  }

  private static void checkPattern(TextSearch search, NaiveSearch naive, long[] pattern, int limit)
      throws IOException {
    checkHits(search, pattern, naive.hits(pattern, false), limit);
    checkNext(search, naive, pattern, limit % 5);
  }

  private static void checkHits(
      TextSearch search, long[] symbols, List<TextSearch.Hit> expected, int limit)
      throws IOException {
    byte[] pattern = search.text().symbols().encode(symbols);
    List<TextSearch.Hit> hits = new ArrayList<>();
    assertThat(search.locate(pattern, limit, hits::add))
        .isEqualTo(expected.size())
        .isEqualTo(search.count(pattern));
    assertThat(search.countEach(Collections.nCopies(limit == 0 ? 2000 : 2, pattern)))
        .containsOnly(expected.size());
    assertThat(hits).isEqualTo(expected.stream().limit(limit).toList());
    assertThat(search.countDocuments(pattern))
        .isEqualTo(expected.stream().map(TextSearch.Hit::document).distinct().count());
  }

  private static void checkNext(TextSearch search, NaiveSearch naive, long[] pattern, int limit)
      throws IOException {
    List<TextSearch.Follower> followers = new ArrayList<>();
    assertThat(search.next(search.text().symbols().encode(pattern), limit, followers::add))
        .isEqualTo(naive.next(pattern).stream().mapToLong(TextSearch.Follower::count).sum());
    assertThat(followers).isEqualTo(naive.next(pattern).stream().limit(limit).toList());
  }

  private static void checkStrands(TextSearch search, NaiveSearch naive, long[] pattern, int limit)
      throws IOException {
    TextSearch both = search.onBothStrands();
    SymbolType type = search.text().symbols();
    checkHits(both, pattern, naive.hitsOnBothStrands(pattern), limit);
    Map<Long, Long> followers = new HashMap<>();
    both.next(
        type.encode(pattern), Long.MAX_VALUE, next -> followers.put(next.symbol(), next.count()));
    for (long base : new long[] {'A', 'C', 'G', 'T'}) {
      long[] longer = LongStream.concat(Arrays.stream(pattern), LongStream.of(base)).toArray();
      assertThat(followers.getOrDefault(base, 0L))
          .isEqualTo(naive.hitsOnBothStrands(longer).size());
    }
    assertThat(followers).doesNotContainKey((long) 'U');

    long[] query = repeated(pattern).toArray();
    List<TextSearch.Match> matches = new ArrayList<>();
    both.matches(type.encode(query), 1, matches::add);
    assertThat(matches).isEqualTo(naive.matches(query, 1, true));
    int suffixStart =
        matches.stream()
            .filter(match -> match.end() == query.length)
            .mapToInt(TextSearch.Match::start)
            .findFirst()
            .orElse(query.length);
    assertThat(type.decode(both.longestSuffix(type.encode(query))))
        .isEqualTo(Arrays.copyOfRange(query, suffixStart, query.length));
  }

  @Test
  void moreFollowersAndHitsThanMemoryHoldsAndALongMatch() throws IOException {
    Random random = new Random(1);
    List<long[]> documents =
        Stream.generate(
                () ->
                    random
                        .longs(15_000, 0, 5000)
                        .map(token -> token < 3000 ? "AT".charAt((int) token % 2) : token)
                        .toArray())
            .limit(2)
            .toList();
    List<Shard> shards = new ArrayList<>();
    for (long[] document : documents) {
      shards.add(pack(folder.resolve("shard" + shards.size()), SymbolType.U16, List.of(document)));
    }
    Files.write(folder.resolve(ShardList.FILE), new ShardList(SymbolType.U16, shards).toJson());
    NaiveSearch naive = new NaiveSearch(documents);
    try (TextSearch search = TextSearch.open(folder, Options.builder().memory(400_000).build())) {
      assertThat(naive.next(new long[] {'A'})).hasSizeGreaterThan(1500);
      checkNext(search, naive, new long[] {'A'}, Integer.MAX_VALUE);
      checkNext(search, naive, new long[] {'A'}, 1040);
      checkHits(
          search.onBothStrands(),
          new long[] {'A'},
          naive.hitsOnBothStrands(new long[] {'A'}),
          Integer.MAX_VALUE);
      List<TextSearch.Match> matches = new ArrayList<>();
      search.matches(SymbolType.U16.encode(documents.get(1)), 20, matches::add);
      assertThat(matches).containsExactly(new TextSearch.Match(0, 15_000, 1));
    }
  }

  @ParameterizedTest
  @EnumSource
  void noRepeatAndNoCommonSubstringCrossesABorder(SymbolType type) throws IOException {
    Repeats repeats = new Repeats(options(type));
    for (int seed = 0; seed < 2 * SEEDS; seed++) {
      Random random = new Random(seed);
      List<long[]> documents = documents(random, letters(seed, type));
      Path text = folder.resolve("packed" + seed).resolve(Shard.TEXT);
      pack(text.getParent(), type, documents);
      int wanted = seed % 3 == 0 ? 3 : 400;
      Path generalized = text.resolveSibling("generalized");
      new SuffixSorter(options(type)).generalized().sort(text, generalized);
      for (Path array : List.of(text.resolveSibling(Shard.ARRAY), generalized)) {
        assertThat(repeats.longest(text, array, wanted).repeats())
            .as("seed %d", seed)
            .map(found -> found.length() + " " + found.count() + " " + found.positions())
            .isEqualTo(new NaiveSearch(documents).repeats().stream().limit(wanted).toList());
      }

      Path plain = Files.copy(text, folder.resolve("plain" + seed));
      int longest = documents.stream().mapToInt(document -> document.length).max().orElseThrow();
      for (List<Path> pair :
          List.of(List.of(text, plain), List.of(plain, text), List.of(text, text))) {
        assertThat(repeats.common(pair.get(0), pair.get(1)).length()).isEqualTo(longest);
      }
    }
  }
}

package org.extsa;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.extsa.fixtures.Effort;
import org.extsa.fixtures.Naive;
import org.extsa.fixtures.Texts;
import org.extsa.internal.io.DamagedFileException;
import org.extsa.internal.io.mapped.MappingBudget;
import org.extsa.internal.io.storage.DiskStorage;
import org.extsa.internal.io.storage.MeteredStorage;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.io.storage.Traffic;
import org.extsa.internal.search.IndexFiles;
import org.extsa.internal.search.OpenIndex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class FmIndexTest {
  @TempDir Path folder;

  private Path indexAlone(byte[] bytes, Options options) throws IOException {
    Path text = Files.write(folder.resolve("text"), bytes);
    Path array = folder.resolve("text.sa");
    Path index = folder.resolve("text.fm");
    new SuffixSorter(options).sort(text, array);
    new DerivedArrays(options).fmIndex(text, array, index);
    Files.delete(text);
    Files.delete(array);
    return index;
  }

  private TextIndex open(Path index, long memory) throws IOException {
    return TextIndex.open(
        folder.resolve("text"), index, Options.builder().memory(memory).threads(3).build());
  }

  @ParameterizedTest
  @EnumSource(SymbolType.class)
  void givesItsTextBack(SymbolType type) throws IOException {
    for (int seed = 0; seed < 30; seed++) {
      Random random = new Random(seed);
      int length = seed == 5 ? 512 : IndexedSample.length(random, seed, 3000);
      IndexedSample sample = IndexedSample.draw(random, type, length, folder);
      new DerivedArrays(sample.options())
          .fmIndex(sample.text(), sample.array(), sample.beside("fm"));
      try (TextIndex index = open(sample.beside("fm"), 1 << 20)) {
        assertThat(type.decode(index.read(0, length)))
            .as("seed %d", seed)
            .isEqualTo(sample.symbols());
        int from = random.nextInt(length + 1);
        int to = from + random.nextInt(length - from + 1);
        assertThat(type.decode(index.read(from, to - from)))
            .isEqualTo(Arrays.copyOfRange(sample.symbols(), from, to));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(SymbolType.class)
  void aLongStretchIsDecodedInRamWithFewRequests(SymbolType type) throws IOException {
    for (int seed = 0; seed < Effort.of(8, 80); seed++) {
      Random random = new Random(seed);
      int length = seed == 0 ? 1 << 14 : 10_000 + random.nextInt(10_000);
      long[] symbols =
          seed == 0
              ? Texts.uniform(random, length, 200)
              : Texts.mixed(random, length, type.bytes());
      byte[] bytes = type.encode(symbols);
      Path file =
          indexAlone(bytes, Options.builder().symbols(type).memory(2 << 20).force(true).build());
      int from = seed % 2 * random.nextInt(1000);
      int to = length - seed % 3 * random.nextInt(1000);
      byte[] expected = Arrays.copyOfRange(bytes, from * type.bytes(), to * type.bytes());
      long inRam = requestsToCopy(file, from, to, 8 << 20, expected);
      if (seed == 0) {
        assertThat(inRam).isLessThan(requestsToCopy(file, from, to, 0, expected) / 10);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(SymbolType.class)
  void walksInStepCountLocateAndReadAsSingleOnesDo(SymbolType type) throws IOException {
    Random random = new Random(type.bytes());
    long[] symbols = Texts.mixed(random, 20_000, type.bytes());
    byte[] bytes = type.encode(symbols);
    Path file = indexAlone(bytes, Options.builder().symbols(type).memory(2 << 20).build());
    List<long[]> patterns = new ArrayList<>();
    while (patterns.size() < 600) {
      int from = random.nextInt(symbols.length - 12);
      long[] pattern = Arrays.copyOfRange(symbols, from, from + 1 + random.nextInt(12));
      pattern[random.nextInt(pattern.length)] ^= patterns.size() % 3 / 2;
      patterns.add(pattern);
    }
    Storage disk = DiskStorage.INSTANCE;
    Options options = Options.builder().memory(16 << 20).build();
    MappingBudget budget = MappingBudget.unlimited();
    try (OpenIndex index =
        OpenIndex.of(disk, options, IndexFiles.ofFmIndex(disk, options, file), budget)) {
      // Only a mapped index is walked in step, and it is mapped once it has been read often.
      for (int at = 0; at < 600; at++) {
        assertThat(index.read(at, 1)).isEqualTo(type.encode(symbols[at]));
      }
      assertThat(budget.mappedBytes()).isGreaterThanOrEqualTo(Files.size(file));
      long[] counts =
          index.count(patterns.stream().map(pattern -> List.of(type.encode(pattern))).toList());
      for (int i = 0; i < counts.length; i++) {
        long[] pattern = patterns.get(i);
        List<Long> expected =
            IntStream.rangeClosed(0, symbols.length - pattern.length)
                .filter(
                    at ->
                        Arrays.equals(symbols, at, at + pattern.length, pattern, 0, pattern.length))
                .mapToObj(Long::valueOf)
                .toList();
        assertThat(counts[i]).isEqualTo(expected.size());
        if (i % 60 == 0) {
          List<Long> found = new ArrayList<>();
          index.locate(
              List.of(type.encode(pattern)), symbols.length, hit -> found.add(hit.position()));
          assertThat(found).isEqualTo(expected);
        }
      }
      ByteArrayOutputStream copied = new ByteArrayOutputStream();
      index.copy(0, symbols.length, 0, copied);
      assertThat(copied.toByteArray()).isEqualTo(bytes);
    }
  }

  private static long requestsToCopy(Path file, int from, int to, long memory, byte[] expected)
      throws IOException {
    Traffic traffic = new Traffic();
    Storage storage = new MeteredStorage(DiskStorage.INSTANCE, () -> traffic);
    Options options = Options.builder().memory(32 << 20).threads(3).build();
    ByteArrayOutputStream copied = new ByteArrayOutputStream();
    try (OpenIndex index =
        OpenIndex.of(
            storage, options, IndexFiles.ofFmIndex(storage, options, file), new MappingBudget(0))) {
      index.copy(from, to, memory, copied);
    }
    assertThat(copied.toByteArray()).isEqualTo(expected);
    return traffic.requests();
  }

  /**
   * Uniform bytes fill the fields of a whole segment, and words and zeros take the other codings.
   */
  @Test
  void holdsSegmentsOfTheLargestSize() throws IOException {
    Random random = new Random(1);
    byte[] bytes = new byte[3 << 18];
    random.nextBytes(bytes);
    System.arraycopy(Arrays.copyOf(Texts.words(random, 150_000), 200_000), 0, bytes, 0, 200_000);
    Path file = indexAlone(bytes, Options.builder().memory(32 << 20).threads(3).build());
    try (TextIndex index = open(file, 64 << 20)) {
      assertThat(index.read(0, bytes.length)).isEqualTo(bytes);
      LongStream.Builder found = LongStream.builder();
      index.locate(new byte[] {' '}, Long.MAX_VALUE, found);
      assertThat(found.build().toArray())
          .hasSizeGreaterThan(2000)
          .isEqualTo(Naive.occurrences(Texts.decode(bytes, 1), new long[] {' '}));
    }
  }

  @Test
  void isSmallerThanHalfOfATextOfWords() throws IOException {
    byte[] bytes = Texts.words(new Random(2), 500_000);
    assertThat(Files.size(indexAlone(bytes, Options.defaults()))).isLessThan(bytes.length / 2);
  }

  /** The larger memory decodes the transform. */
  @ParameterizedTest
  @ValueSource(ints = {1 << 16, 16 << 20})
  void damageNeverPassesForText(int memory) throws IOException {
    Random random = new Random(3);
    byte[] bytes = Texts.words(random, 4200);
    Path file = indexAlone(bytes, Options.defaults());
    byte[] whole = Files.readAllBytes(file);
    int refused = 0;
    for (int at = 0; at < whole.length; at += 1 + random.nextInt(16)) {
      byte[] damaged = whole.clone();
      damaged[at] ^= (byte) (1 << random.nextInt(8));
      Files.write(file, damaged);
      try (TextIndex index = open(file, memory)) {
        assertThat(index.read(0, bytes.length)).as("byte %d", at).isEqualTo(bytes);
      } catch (DamagedFileException e) {
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(200);
  }
}

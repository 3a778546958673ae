package org.extsa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.extsa.fixtures.Naive;
import org.extsa.fixtures.Texts;
import org.extsa.internal.io.storage.DiskStorage;
import org.extsa.internal.io.storage.MeteredStorage;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.io.storage.Traffic;
import org.extsa.internal.search.IndexFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TextIndexTest {
  @TempDir Path folder;

  private static long[] locate(TextIndex index, byte[] pattern, long limit) throws IOException {
    LongStream.Builder found = LongStream.builder();
    assertThat(index.locate(pattern, limit, found)).isEqualTo(index.count(pattern));
    return found.build().toArray();
  }

  /** Mostly a piece of the text, at times with one symbol changed or running past the end. */
  private static long[] drawPattern(Random random, long[] text) {
    int from = random.nextInt(text.length + 1);
    long[] pattern =
        Arrays.copyOfRange(text, from, from + 1 + random.nextInt(1 << random.nextInt(11)));
    if (random.nextInt(4) == 0) {
      pattern[random.nextInt(pattern.length)] ^= 1 << random.nextInt(8);
    }
    return pattern;
  }

  @ParameterizedTest
  @EnumSource(SymbolType.class)
  void bothIndexesFindWhatAScanFinds(SymbolType type) throws IOException {
    for (int seed = 0; seed < 30; seed++) {
      Random random = new Random(seed);
      int length = seed == 5 ? 448 : IndexedSample.length(random, seed, 2000);
      IndexedSample sample = IndexedSample.draw(random, type, length, folder);
      new DerivedArrays(sample.options())
          .fmIndex(sample.text(), sample.array(), sample.beside("fm"));
      Options options = sample.options().toBuilder().memory(seed < 10 ? 100_000 : 1 << 20).build();
      for (Path file : List.of(sample.array(), sample.beside("fm"))) {
        try (TextIndex index = TextIndex.open(sample.text(), file, options)) {
          for (int query = 0; query < 25; query++) {
            long[] pattern = drawPattern(random, sample.symbols());
            long[] expected = Naive.occurrences(sample.symbols(), pattern);
            assertThat(index.count(type.encode(pattern)))
                .as("seed %d", seed)
                .isEqualTo(expected.length);
            int limit = random.nextInt(2 * expected.length + 2);
            if (query < 6) {
              assertThat(locate(index, type.encode(pattern), limit))
                  .isEqualTo(Arrays.copyOf(expected, Math.min(limit, expected.length)));
            }
          }
        }
      }
    }
  }

  @Test
  void moreHitsThanMemoryComeOutAscending() throws IOException {
    long[] text = Texts.uniform(new Random(1), 60_000, 2);
    IndexedSample sample = IndexedSample.of(text, new Random(1), SymbolType.U8, folder);
    long[] expected = Naive.occurrences(text, new long[] {1});
    try (TextIndex index =
        TextIndex.open(sample.text(), sample.array(), Options.builder().memory(400_000).build())) {
      assertThat(8L * expected.length).isGreaterThan(400_000 / 4);
      for (int limit : new int[] {1, 3000, 20_000, expected.length}) {
        assertThat(locate(index, new byte[] {1}, limit)).isEqualTo(Arrays.copyOf(expected, limit));
      }
    }
    assertThat(new DiskStorage().list(sample.beside(""))).hasSize(2);
  }

  @Test
  void threadsShareAnIndexUntilItIsClosed() throws IOException {
    long[] text = Texts.decode(Texts.words(new Random(2), 30_000), 1);
    IndexedSample sample = IndexedSample.of(text, new Random(1), SymbolType.U8, folder);
    TextIndex index = TextIndex.open(sample.text(), sample.array());
    assertThat(
            IntStream.range(0, 1500)
                .parallel()
                .filter(
                    at -> {
                      long[] pattern = Arrays.copyOfRange(text, 7 * at, 7 * at + 3);
                      try {
                        return index.count(SymbolType.U8.encode(pattern))
                            != Naive.occurrences(text, pattern).length;
                      } catch (IOException e) {
                        throw new UncheckedIOException(e);
                      }
                    }))
        .isEmpty();
    assertThatThrownBy(() -> index.count(new byte[0])).isInstanceOf(IllegalArgumentException.class);
    index.close();
    assertThatThrownBy(() -> index.count(new byte[1])).isInstanceOf(IllegalStateException.class);
  }

  @Test
  void aChangedTextIsRefusedAndATouchedOneIsReadOnce() throws IOException {
    byte[] bytes = Texts.words(new Random(3), 1_200_000);
    Path text = Files.write(folder.resolve("text"), bytes);
    Path array = folder.resolve("array");
    new SuffixSorter(Options.defaults()).sort(text, array);
    assertThat(bytesReadToOpen(text, array)).isLessThan(1000);
    FileTime touched = FileTime.fromMillis(1_000_000);
    Files.setLastModifiedTime(text, touched);
    assertThat(bytesReadToOpen(text, array)).isGreaterThan(bytes.length);
    assertThat(bytesReadToOpen(text, array)).isLessThan(1000);
    bytes[600_000]++;
    Files.setLastModifiedTime(Files.write(text, bytes), touched);
    assertStale(text, array, "with other content");
    assertStale(Files.write(text, new byte[5]), array, "which now has 5");
  }

  private static long bytesReadToOpen(Path text, Path array) throws IOException {
    Traffic traffic = new Traffic();
    Storage metered = new MeteredStorage(new DiskStorage(), () -> traffic);
    IndexFiles.of(metered, Options.defaults(), text, array);
    return traffic.bytesRead();
  }

  private static void assertStale(Path text, Path array, String why) {
    assertThatThrownBy(() -> TextIndex.open(text, array))
        .hasMessageContaining(why)
        .isInstanceOfSatisfying(
            RefusedException.class,
            e -> assertThat(e.kind()).isEqualTo(RefusedException.Kind.INDEX_STALE));
  }

  @Test
  void aMappedFileThatShrinksIsAClearError() throws IOException {
    Path text = Files.write(folder.resolve("shrinking"), Texts.words(new Random(1), 50_000));
    Path array = folder.resolve("shrinking.sa");
    new SuffixSorter(Options.defaults()).sort(text, array);
    try (TextIndex index = TextIndex.open(text, array)) {
      // Often enough for the array to be mapped, and for the search to be compiled.
      for (int turn = 0; turn < 20_000; turn++) {
        index.locate(index.read(turn, 8), 1, position -> {});
      }
      byte[] pattern = index.read(30_000, 40);
      Files.write(array, new byte[0]);
      // A JVM that is often stopped for its own work loses its reports of failed pages.
      AtomicBoolean done = new AtomicBoolean();
      CompletableFuture<Void> stops =
          CompletableFuture.runAsync(
              () -> {
                while (!done.get()) {
                  Thread.getAllStackTraces();
                }
              });
      try {
        for (int turn = 0; turn < 1000; turn++) {
          assertThatThrownBy(() -> index.locate(pattern, 1, position -> {}))
              .isInstanceOf(FileSystemException.class)
              .hasMessageContaining("shrinking.sa");
        }
      } finally {
        done.set(true);
        stops.join();
      }
    }
  }
}

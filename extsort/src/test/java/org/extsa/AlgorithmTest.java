package org.extsa;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.extsa.fixtures.Effort;
import org.extsa.fixtures.Naive;
import org.extsa.fixtures.Texts;
import org.extsa.internal.io.storage.DiskStorage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The contract that every {@link Algorithm} keeps. */
class AlgorithmTest {
  private static final int SEEDS = Effort.of(150, 1500);

  @TempDir Path folder;

  private static int[] ints(long[] numbers) {
    return Arrays.stream(numbers).mapToInt(number -> (int) number).toArray();
  }

  private static void assertSorts(Algorithm algorithm, long[] text) {
    int[] words = ints(text);
    assertArrayEquals(
        ints(Naive.suffixArray(text)), algorithm.sort(words), () -> Arrays.toString(text));
    assertArrayEquals(ints(text), words);
  }

  @ParameterizedTest
  @EnumSource
  void sortsEveryShortString(Algorithm algorithm) {
    Texts.all(2, 13).forEach(text -> assertSorts(algorithm, text));
    Texts.all(3, 8).forEach(text -> assertSorts(algorithm, text));
  }

  /** The arrays are as the sources print them, without the sentinel and counted from 0. */
  @ParameterizedTest
  @EnumSource
  void sortsThePapersExamples(Algorithm algorithm) {
    Map<String, int[]> examples =
        Map.of(
            "211331133121", new int[] {11, 1, 5, 9, 2, 6, 10, 0, 4, 8, 3, 7},
            "abeacadabea", new int[] {10, 7, 0, 3, 5, 8, 1, 4, 6, 9, 2},
            "baddaddacca", new int[] {10, 7, 4, 1, 0, 9, 8, 6, 3, 5, 2},
            "tobeornottobe", new int[] {11, 2, 12, 3, 6, 10, 1, 4, 7, 5, 9, 0, 8},
            "banana", new int[] {5, 3, 1, 0, 4, 2},
            "yabbadabbado", new int[] {1, 6, 4, 9, 3, 8, 2, 7, 5, 10, 11, 0});
    examples.forEach(
        (text, array) ->
            assertThat(algorithm.sort(text.getBytes(UTF_8))).as(text).isEqualTo(array));
  }

  @ParameterizedTest
  @EnumSource
  void sortsSeededTextsOfEachKind(Algorithm algorithm) {
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      int length = random.nextInt(seed % 3 == 0 ? 3000 : 300);
      assertSorts(algorithm, Texts.mixed(random, length, 4));
      assertSorts(algorithm, Texts.uniform(random, length, 1 + random.nextInt(length + 1)));
      long[] text = Texts.mixed(random, length, 1);
      int[] expected = ints(Naive.suffixArray(text));
      assertArrayEquals(expected, algorithm.sort(Texts.encode(text, 1)), "seed " + seed);
      List<Long> negated = Arrays.stream(text).mapToObj(symbol -> -symbol).toList();
      List<Long> list = seed % 2 == 0 ? negated : new LinkedList<>(negated);
      assertArrayEquals(expected, algorithm.sort(list, Comparator.reverseOrder()), "seed " + seed);
    }
  }

  /** Long enough for the merge by blocks, and for both kinds of block in the bucket ends. */
  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"SA_IS", "ITOH_TANAKA", "SEWARD"})
  void agreesWithSaIsOnLongerTexts(Algorithm algorithm) {
    for (int seed = 0; seed < SEEDS / 5; seed++) {
      Random random = new Random(seed);
      int length = 14_000 + random.nextInt(30_000);
      long[] text =
          seed % 2 == 0
              ? Texts.mixed(random, length, 2)
              : Texts.uniform(random, length, 1 + (length >> random.nextInt(15)));
      int[] words = Arrays.stream(text).mapToInt(symbol -> (int) (symbol % length)).toArray();
      assertArrayEquals(Algorithm.SA_IS.sort(words), algorithm.sort(words), "seed " + seed);
    }
  }

  /**
   * Many copies and few, with and without periods, reach the anchors, the trie and the tandem
   * repeats.
   */
  @ParameterizedTest
  @EnumSource(
      names = {"SEWARD", "MANZINI_FERRAGINA", "SCHURMANN_STOYE", "MANISCALCO", "KIM_JO_PARK"})
  void agreesWithSaIsOnLongRepeatsWithChanges(Algorithm algorithm) {
    for (int seed = 0; seed < SEEDS / 3; seed++) {
      Random random = new Random(31L * seed);
      int letters = 2 + random.nextInt(1 << random.nextInt(8));
      long[] unit = Texts.uniform(random, 1 + random.nextInt(2 << seed % 12), letters);
      long[] text = new long[8000 + random.nextInt(8000)];
      Arrays.setAll(
          text, at -> random.nextInt(1500) == 0 ? random.nextInt(letters) : unit[at % unit.length]);
      byte[] bytes = Texts.encode(text, 1);
      assertArrayEquals(Algorithm.SA_IS.sort(bytes), algorithm.sort(bytes), "seed " + seed);
    }
  }

  @ParameterizedTest
  @EnumSource
  void needsNoDeepStack(Algorithm algorithm) throws Exception {
    FutureTask<int[]> sort =
        new FutureTask<>(
            () -> {
              algorithm.sort(Texts.encode(Texts.fibonacci(20_000), 1));
              algorithm.sort("ab".repeat(10_000).getBytes(UTF_8));
              return algorithm.sort(new byte[20_000]);
            });
    new Thread(null, sort, "small stack", 1 << 17).start();
    assertThat(sort.get()).isEqualTo(IntStream.range(0, 20_000).map(i -> 19_999 - i).toArray());
  }

  @Test
  void refusesAnArrayThatCannotTakeTheResult() {
    int[] text = {1, 0};
    assertThatThrownBy(() -> Algorithm.DC3.sort(text, text))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> Algorithm.DC3.sort(text, new int[3]))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @ParameterizedTest
  @EnumSource
  void buildsTheFilesOfTheExternalSorter(Algorithm algorithm) throws IOException {
    for (SymbolType symbols : SymbolType.values()) {
      for (int length : new int[] {0, 1, 200, 70_000}) {
        long[] text = Texts.uniform(new Random(length), length, 1L << 8 * symbols.bytes());
        Path file = Files.write(folder.resolve("text"), symbols.encode(text));
        Options options = Options.builder().symbols(symbols).width(3).memory(8 << 20).build();
        new SuffixSorter(options).sort(file, folder.resolve("default"));
        new SuffixSorter(options, algorithm).sort(file, folder.resolve("chosen"));
        for (String suffix : List.of("", ".json")) {
          assertThat(folder.resolve("chosen" + suffix))
              .hasSameBinaryContentAs(folder.resolve("default" + suffix));
        }
        assertThat(new DiskStorage().list(folder)).hasSize(5);
      }
    }
  }
}

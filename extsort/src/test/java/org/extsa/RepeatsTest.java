package org.extsa;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.extsa.fixtures.Naive;
import org.extsa.fixtures.Texts;
import org.extsa.internal.io.storage.DiskStorage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RepeatsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(SymbolType.class)
  void listsTheLongestMaximalRepeats(SymbolType type) throws IOException {
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed);
      IndexedSample sample =
          IndexedSample.draw(random, type, IndexedSample.length(random, seed, 500), folder);
      int wanted = 1 + random.nextInt(12);
      Options options = sample.options().toBuilder().memory(100_000).build();
      assertThat(new Repeats(options).longest(sample.text(), sample.array(), wanted).repeats())
          .as("seed %d", seed)
          .map(RepeatsTest::describe)
          .isEqualTo(expected(sample.symbols(), wanted));
    }
  }

  private static String describe(Repeat found) {
    return found.length() + " " + found.count() + " " + found.positions();
  }

  private static List<String> expected(long[] text, int wanted) {
    List<String> expected = new ArrayList<>();
    for (long[] repeat : Naive.maximalRepeats(text).stream().limit(wanted).toList()) {
      long[] positions = Naive.occurrences(text, repeat);
      expected.add(
          repeat.length
              + " "
              + positions.length
              + " "
              + Arrays.stream(positions).limit(10).boxed().toList());
    }
    return expected;
  }

  /** By definition each gap is a symbol of its own. */
  @ParameterizedTest
  @EnumSource(SymbolType.class)
  void aGapMatchesNothing(SymbolType type) throws IOException {
    for (int seed = 0; seed < 40; seed++) {
      Random random = new Random(seed);
      // Every eighth text has several buckets, and some of those have no gap.
      int length = seed % 8 == 0 ? 3000 : 1 + random.nextInt(300);
      long[] text = Texts.uniform(random, length, 3);
      int copied = random.nextInt(length / 2 + 1);
      for (int gaps = random.nextInt(5); gaps > 0; gaps--) {
        int from = random.nextInt(length);
        Arrays.fill(text, from, Math.min(length, from + 1 + random.nextInt(20)), 'N');
      }
      System.arraycopy(text, 0, text, length - copied, copied);
      IndexedSample sample = IndexedSample.of(text, random, type, folder);
      long[] distinct = new long[length];
      Arrays.setAll(distinct, at -> text[at] == 'N' ? 1000 + at : text[at]);
      Repeats repeats = new Repeats(sample.options().toBuilder().memory(100_000).build());
      assertThat(repeats.longest(sample.text(), sample.array(), 12, 'N').repeats())
          .as("seed %d", seed)
          .map(RepeatsTest::describe)
          .isEqualTo(expected(distinct, 12));
    }
  }

  @Test
  void aLongRunNestsDeeperThanMemory() throws IOException {
    IndexedSample sample = IndexedSample.of(new long[20_000], new Random(1), SymbolType.U8, folder);
    assertThat(
            new Repeats(sample.options().toBuilder().memory(80_000).build())
                .longest(sample.text(), sample.array(), 2)
                .repeats())
        .map(Repeat::positions)
        .containsExactly(List.of(0L, 1L), List.of(0L, 1L, 2L));
  }

  @ParameterizedTest
  @EnumSource(SymbolType.class)
  void findsALongestCommonSubstringThatCrossesNoBorder(SymbolType type) throws IOException {
    Repeats repeats = new Repeats(Options.builder().symbols(type).memory(2 << 20).build());
    for (int seed = 0; seed < 80; seed++) {
      Random random = new Random(seed);
      long[] both = Texts.mixed(random, IndexedSample.length(random, seed, 600), type.bytes());
      int cut = random.nextInt(both.length + 1);
      long[] first = Arrays.copyOf(both, cut);
      long[] second = Arrays.copyOfRange(both, cut, both.length);
      Repeats.Common found =
          repeats.common(
              Files.write(folder.resolve("a"), type.encode(first)),
              Files.write(folder.resolve("b"), type.encode(second)));
      assertThat(found.length())
          .as("seed %d", seed)
          .isEqualTo(Naive.longestCommonSubstring(first, second));
      assertThat(
              (long)
                  Naive.commonPrefix(
                      first, (int) found.firstPosition(), second, (int) found.secondPosition()))
          .isEqualTo(found.length());
      assertThat(new DiskStorage().list(folder)).hasSize(2);
    }
  }
}

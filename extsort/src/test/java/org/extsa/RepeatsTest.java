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
      List<String> expected = new ArrayList<>();
      for (long[] repeat : Naive.maximalRepeats(sample.symbols()).stream().limit(wanted).toList()) {
        long[] positions = Naive.occurrences(sample.symbols(), repeat);
        expected.add(
            repeat.length
                + " "
                + positions.length
                + " "
                + Arrays.stream(positions).limit(10).boxed().toList());
      }
      assertThat(new Repeats(options).longest(sample.text(), sample.array(), wanted).repeats())
          .as("seed %d", seed)
          .map(found -> found.length() + " " + found.count() + " " + found.positions())
          .isEqualTo(expected);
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

package org.extsa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.extsa.fixtures.Effort;
import org.extsa.fixtures.Naive;
import org.extsa.fixtures.Texts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Texts in the heap. */
class ArraySortTest {
  private static long[] widened(int[] suffixes) {
    return Arrays.stream(suffixes).asLongStream().toArray();
  }

  @ParameterizedTest
  @EnumSource
  void shortTextsSortAsTheirDefinitionSays(SymbolType type) throws IOException {
    for (int seed = 0; seed < Effort.of(20, 200); seed++) {
      Random random = new Random(seed);
      long[] text = Texts.mixed(random, IndexedSample.length(random, seed, 3000), type.bytes());
      SuffixSorter sorter = new SuffixSorter(Options.builder().symbols(type).build());
      assertThat(widened(sorter.sort(type.encode(text))))
          .as("seed %d", seed)
          .isEqualTo(Naive.suffixArray(text))
          .isEqualTo(
              widened(sorter.sort(Arrays.stream(text).mapToInt(symbol -> (int) symbol).toArray())));
    }
  }

  /** The scratch folder does not exist, and the least memory takes several levels of blocks. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void aRefusalNamesAMemoryThatSortsWithoutAFile(int shape, @TempDir Path folder)
      throws IOException {
    Random random = new Random(shape);
    int length = 1_500_000;
    byte[] bytes =
        shape == 0
            ? Texts.words(random, length)
            : Texts.encode(
                shape == 1 ? Texts.uniform(random, length, 256) : Texts.fibonacci(length), 1);
    int[] numbers = IntStream.range(0, length / 4).map(at -> bytes[at] * 0x00f1e2d3).toArray();
    Options small =
        Options.builder().memory(1 << 20).scratchFolders(List.of(folder.resolve("none"))).build();

    RefusedException refusal =
        catchThrowableOfType(RefusedException.class, () -> new SuffixSorter(small).sort(bytes));
    assertThat(refusal.kind()).isEqualTo(RefusedException.Kind.MEMORY_TOO_SMALL);
    assertThat(refusal.needed()).isLessThan(20L * length);
    assertThat(new SuffixSorter(small.toBuilder().memory(refusal.needed()).build()).sort(bytes))
        .isEqualTo(Algorithm.SA_IS.sort(bytes));

    refusal =
        catchThrowableOfType(RefusedException.class, () -> new SuffixSorter(small).sort(numbers));
    assertThat(new SuffixSorter(small.toBuilder().memory(refusal.needed()).build()).sort(numbers))
        .isEqualTo(Algorithm.SA_IS.sort(numbers));
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void partOfASymbolAndOtherSortersAreRefused() {
    Options tokens = Options.builder().symbols(SymbolType.U16).build();
    assertThatThrownBy(() -> new SuffixSorter(tokens).sort(new byte[3]))
        .isInstanceOf(IOException.class)
        .hasMessageContaining("u16");
    assertThatThrownBy(() -> new SuffixSorter(tokens).generalized().sort(new byte[2]))
        .isInstanceOf(IllegalStateException.class);
    assertThatThrownBy(() -> new SuffixSorter(tokens, Algorithm.SA_IS).sort(new int[2]))
        .hasMessageContaining("Algorithm.sort");
  }
}

package org.extsa;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.extsa.fixtures.Naive;
import org.extsa.fixtures.Texts;
import org.extsa.internal.io.storage.DiskStorage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class VerifierTest {
  @TempDir Path folder;

  private Verdict verify(long[] text, SymbolType symbols, long[] array, int width, long memory)
      throws IOException {
    Verdict verdict =
        new Verifier(Options.builder().symbols(symbols).memory(memory).threads(2).build())
            .verify(
                Files.write(folder.resolve("text"), symbols.encode(text)),
                Files.write(folder.resolve("array"), Texts.encode(array, width)));
    assertThat(new DiskStorage().list(folder)).hasSize(2);
    return verdict;
  }

  private Verdict verify(long[] text, long[] array) throws IOException {
    return verify(text, SymbolType.U8, array, 2, 100_000);
  }

  @Test
  void acceptsOnlyTheRightOneOfAllShortArrays() throws IOException {
    for (long[] text : Texts.all(2, 3)) {
      for (long[] array : Texts.all(4, 3)) {
        if (array.length == text.length) {
          assertThat(verify(text, array).isValid())
              .isEqualTo(Arrays.equals(array, Naive.suffixArray(text)));
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource(SymbolType.class)
  void findsAnySwapAmongManyBuckets(SymbolType symbols) throws IOException {
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed);
      long[] text = Texts.mixed(random, 2 + random.nextInt(6000), symbols.bytes());
      long[] array = Naive.suffixArray(text);
      int width = 2 + random.nextInt(7);
      long memory = 50_000 + random.nextInt(50_000);
      assertThat(verify(text, symbols, array, width, memory).fault()).isEmpty();
      // Every third swap lies at the border of two slices.
      int first = seed % 3 == 0 ? array.length / 2 : 1 + random.nextInt(array.length - 1);
      int second = seed % 3 == 1 ? random.nextInt(first) : first - 1;
      long moved = array[first];
      array[first] = array[second];
      array[second] = moved;
      Verdict verdict = verify(text, symbols, array, width, memory);
      assertThat(verdict.fault().orElseThrow()).contains("ranks");
      assertThat(verdict.rank()).isPresent();
    }
  }

  @Test
  void saysWhatIsWrong() throws IOException {
    long[] text = Texts.decode("banana".getBytes(UTF_8), 1);
    assertThat(verify(text, new long[] {5, 3, 1, 0, 4, 3}).fault())
        .contains("position 3 occurs twice, at ranks 1 and 5");
    assertThat(verify(text, new long[] {5, 3, 6, 0, 4, 2}).fault())
        .contains("rank 2 holds 6, and the last position is 5");
    assertThat(verify(text, SymbolType.U8, new long[] {5, -1, 1, 0, 4, 2}, 8, 100_000).rank())
        .hasValue(1);
    assertThat(verify(text, new long[] {5, 3, 1, 0, 4}).fault().orElseThrow())
        .contains("has 10 bytes");
    assertThat(verify(text, new long[] {5, 3, 0, 1, 4, 2}).fault())
        .contains(
            "the suffixes at ranks 2 and 3 (positions 0 and 1) start with the symbols 98 and 97");
  }

  @Test
  void aRightArrayWithAnotherTextsManifestFails() throws IOException {
    Path text = Files.writeString(folder.resolve("text"), "abc");
    Path array = folder.resolve("array");
    new SuffixSorter(Options.defaults()).sort(text, array);
    assertThat(new Verifier(Options.defaults()).verify(text, array).isValid()).isTrue();
    Files.writeString(text, "abd");
    assertThat(new Verifier(Options.defaults()).verify(text, array).fault().orElseThrow())
        .contains("manifest");
  }
}

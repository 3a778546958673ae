package org.extsa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import org.extsa.fixtures.Naive;
import org.extsa.fixtures.Texts;
import org.extsa.internal.io.storage.DiskStorage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What reads a generalized array. The drawn arrays are naive ones, without a manifest. */
class GeneralizedIndexTest {
  @TempDir Path folder;

  private IndexedSample store(Strings strings, Random random) throws IOException {
    IndexedSample sample = IndexedSample.of(strings.packed(), random, strings.symbols(), folder);
    strings.pack(DiskStorage.INSTANCE, sample.text());
    Files.write(sample.array(), Texts.encode(strings.order(), 3));
    return sample;
  }

  /** With two documents, the array shows that it is generalized. */
  private static Strings draw(int seed, Random random, SymbolType symbols) {
    Strings strings;
    do {
      strings = Strings.draw(random, 2 + random.nextInt(seed % 2 == 0 ? 6000 : 60), symbols);
    } while (strings.documents().size() < 2);
    return strings;
  }

  private static long[] read(Path file, int width) throws IOException {
    return Texts.decode(Files.readAllBytes(file), width);
  }

  @ParameterizedTest
  @EnumSource(SymbolType.class)
  void derivedFilesEqualTheirDefinitions(SymbolType symbols) throws IOException {
    for (int seed = 0; seed < 30; seed++) {
      Random random = new Random(1_000_003L * seed);
      Strings strings = draw(seed, random, symbols);
      IndexedSample sample = store(strings, random);
      long terminator = strings.spare(random);
      long[] order = strings.order();
      DerivedArrays arrays =
          new DerivedArrays(
              sample.options().toBuilder().terminator(Math.max(0, terminator)).build());
      Path out = sample.beside("out");
      arrays.lcp(sample.text(), sample.array(), out);
      assertThat(read(out, 3))
          .as("seed %d", seed)
          .isEqualTo(Naive.lcp(strings.terminated(), order))
          .isEqualTo(sample.lcpInRam(3));
      arrays.documentArray(sample.text(), sample.array(), out);
      assertThat(read(out, 3)).isEqualTo(strings.documentsOf(order));
      arrays.inverse(sample.text(), sample.array(), out);
      assertThat(read(out, 3)).isEqualTo(Naive.inverse(order));
      if (terminator >= 0) {
        arrays.bwt(sample.text(), sample.array(), out);
        assertThat(read(out, symbols.bytes())).isEqualTo(strings.bwt(terminator));
      }
      Files.write(sample.array(), Texts.encode(sample.order(), 3));
      arrays.documentArray(sample.text(), sample.array(), out);
      assertThat(read(out, 3)).isEqualTo(strings.documentsOf(sample.order()));
    }
  }

  @ParameterizedTest
  @EnumSource(SymbolType.class)
  void verifyProvesItAndFindsEverySwap(SymbolType symbols) throws IOException {
    for (int seed = 0; seed < 30; seed++) {
      Random random = new Random(1_000_003L * seed);
      Strings strings = draw(seed, random, symbols);
      IndexedSample sample = store(strings, random);
      Verifier verifier = new Verifier(sample.options());
      assertThat(verifier.verify(sample.text(), sample.array()).fault()).isEmpty();
      for (int bound : new int[] {strings.documents().size(), sample.order().length}) {
        long[] order = strings.order();
        // Without its first entry, the array might be the plain one.
        int rank = 1 + random.nextInt(bound - 1);
        if (rank + 1 < order.length) {
          order[rank] = order[rank + 1];
          order[rank + 1] = strings.order()[rank];
          Files.write(sample.array(), Texts.encode(order, 3));
          assertThat(verifier.verify(sample.text(), sample.array()).isValid()).isFalse();
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource(SymbolType.class)
  void hitsStayInsideDocuments(SymbolType symbols) throws IOException {
    int crossing = 0;
    for (int seed = 0; seed < 40; seed++) {
      Random random = new Random(1_000_003L * seed);
      Strings strings = draw(seed, random, symbols);
      IndexedSample sample = store(strings, random);
      long[] packed = strings.packed();
      long[] terminated = strings.terminated();
      Options options = Options.builder().symbols(symbols).build();
      try (TextIndex index = TextIndex.open(sample.text(), sample.array(), options)) {
        for (int round = 0; round < 100; round++) {
          int from = random.nextInt(packed.length);
          int to = Math.min(packed.length, from + 1 + random.nextInt(1 << random.nextInt(7)));
          long[] pattern = Arrays.copyOfRange(packed, from, to);
          LongStream.Builder found = LongStream.builder();
          index.locate(symbols.encode(pattern), Long.MAX_VALUE, found);
          long[] inside = Naive.occurrences(terminated, pattern);
          assertThat(found.build().toArray()).as("seed %d", seed).isEqualTo(inside);
          crossing +=
              inside.length > 0 && Naive.occurrences(packed, pattern).length > inside.length
                  ? 1
                  : 0;
        }
      }
    }
    assertThat(crossing).as("patterns with hits inside and across documents").isGreaterThan(20);
  }

  @Test
  void aLoneDocumentOfSeparatorsKeepsItsPlainFiles() throws IOException {
    Strings strings = new Strings(List.of(new long[] {255, 255}), SymbolType.U8);
    IndexedSample sample = store(strings, new Random(1));
    new DerivedArrays(sample.options()).lcp(sample.text(), sample.array(), sample.beside("lcp"));
    assertThat(read(sample.beside("lcp"), 3)).containsExactly(0, 1, 2);
  }

  @Test
  void whatCannotBeDoneSaysWhy() throws IOException {
    Path text = folder.resolve("text");
    Path array = folder.resolve("text.sa");
    Path bwt = folder.resolve("text.bwt");
    Path out = folder.resolve("out");
    SuffixSorter sorter = new SuffixSorter(Options.defaults()).generalized();
    DerivedArrays arrays = new DerivedArrays(Options.defaults());
    Files.write(text, new byte[] {1, 2});
    assertThatThrownBy(() -> sorter.sort(text, array)).hasMessageContaining("is not a packed text");
    Strings.split(new long[] {1, 0, 2, 255, 1}, SymbolType.U8).pack(DiskStorage.INSTANCE, text);
    assertThatThrownBy(() -> sorter.write(text, Map.of(OutputKind.FM_INDEX, out)))
        .isInstanceOf(IllegalArgumentException.class);
    sorter.write(text, Map.of(OutputKind.SUFFIX_ARRAY, array, OutputKind.BWT, bwt));
    try (SuffixArray entries = SuffixArray.open(array)) {
      assertThat(LongStream.range(0, entries.length()).map(entries::get))
          .containsExactly(1L, 5L, 0L, 4L, 2L, 3L);
    }
    assertThatThrownBy(() -> arrays.fmIndex(text, array, out))
        .hasMessageContaining("is generalized");
    assertThatThrownBy(() -> arrays.unbwt(bwt, 1, out)).hasMessageContaining("is generalized");
    assertThatThrownBy(
            () -> new DerivedArrays(Options.builder().terminator(2).build()).bwt(text, array, out))
        .hasMessageContaining("holds the symbol 2");

    // The same text, with other documents.
    Strings.split(new long[] {1, 255, 2, 0, 1}, SymbolType.U8).pack(DiskStorage.INSTANCE, text);
    assertThatThrownBy(() -> TextIndex.open(text, array)).hasMessageContaining("other documents");
    assertThat(new Verifier(Options.defaults()).verify(text, array).isValid()).isFalse();
    assertThat(out).doesNotExist();
  }
}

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
import org.extsa.fixtures.Effort;
import org.extsa.fixtures.Naive;
import org.extsa.fixtures.Texts;
import org.extsa.internal.format.Manifests;
import org.extsa.internal.io.Checksums;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.storage.DiskStorage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every derived file against its definition, with shrunk budgets. */
class DerivedArraysTest {
  @TempDir Path folder;

  private static long[] read(Path file, int width) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    assertThat(Manifests.require(new DiskStorage(), file).data())
        .isEqualTo(new Digest(bytes.length, Checksums.of(bytes, 0, bytes.length)));
    return Texts.decode(bytes, width);
  }

  @ParameterizedTest
  @EnumSource(SymbolType.class)
  void lcpInverseAndBwtMatchTheirDefinitions(SymbolType type) throws IOException {
    int largerThanBudget = 0;
    for (int seed = 0; seed < Effort.of(35, 350); seed++) {
      Random random = new Random(seed);
      int length =
          seed % 10 == 4 ? 60_000 / type.bytes() : IndexedSample.length(random, seed, 9000);
      IndexedSample sample = IndexedSample.draw(random, type, length, folder);
      largerThanBudget += Files.size(sample.text()) > sample.options().memory() / 2 ? 1 : 0;
      DerivedArrays arrays = new DerivedArrays(sample.options());
      int width = length == 0 ? 4 : 3;
      Path out = sample.beside("out");
      arrays.lcp(sample.text(), sample.array(), out);
      assertThat(read(out, width))
          .as("seed %d", seed)
          .isEqualTo(Naive.lcp(sample.symbols(), sample.order()))
          .isEqualTo(sample.lcpInRam(width));
      arrays.inverse(sample.text(), sample.array(), out);
      long[] inverse = Naive.inverse(sample.order());
      assertThat(read(out, width)).isEqualTo(inverse);
      arrays.bwt(sample.text(), sample.array(), out);
      assertThat(read(out, type.bytes())).isEqualTo(Naive.bwt(sample.symbols(), sample.order()));
      assertThat(DerivedArrays.primaryIndex(out)).isEqualTo(length == 0 ? 0 : inverse[0] + 1);
      new DerivedArrays(Options.defaults())
          .unbwt(out, DerivedArrays.primaryIndex(out), sample.beside("back"));
      assertThat(read(sample.beside("back"), type.bytes())).isEqualTo(sample.symbols());
      assertThat(new DiskStorage().list(sample.beside(""))).hasSize(6);
    }
    assertThat(largerThanBudget).as("texts of several segments").isGreaterThan(1);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void fewPairsAndManyAreMatchedAcrossSegments(boolean copies) throws IOException {
    Random random = new Random(3);
    long[] text = Texts.uniform(random, 100_000, 1L << 32);
    for (int i = 3000; copies && i < text.length; i++) {
      text[i] = random.nextInt(300) == 0 ? text[i] : text[i - 3000];
    }
    IndexedSample sample = IndexedSample.of(text, new Random(2), SymbolType.U32, folder);
    Options options = sample.options().toBuilder().memory(120_000).threads(1).build();
    new DerivedArrays(options).lcp(sample.text(), sample.array(), sample.beside("lcp"));
    assertThat(read(sample.beside("lcp"), 3)).isEqualTo(Naive.lcp(text, sample.order()));
  }

  @Test
  void aLongMatchRunsThroughManySegments() throws IOException {
    long[] half = Texts.uniform(new Random(1), 20_000, 1L << 32);
    for (long[] text :
        List.of(
            LongStream.concat(Arrays.stream(half), Arrays.stream(half)).toArray(),
            Texts.fibonacci(40_000))) {
      IndexedSample sample = IndexedSample.of(text, new Random(2), SymbolType.U32, folder);
      Options options = sample.options().toBuilder().memory(70_000).build();
      new DerivedArrays(options).lcp(sample.text(), sample.array(), sample.beside("lcp"));
      assertThat(read(sample.beside("lcp"), 3)).isEqualTo(Naive.lcp(text, sample.order()));
    }
  }

  @ParameterizedTest
  @EnumSource(SymbolType.class)
  void unbwtJoinsManyLegsOnAnyNumberOfThreads(SymbolType type) throws IOException {
    for (int seed = 0; seed < Effort.of(4, 40); seed++) {
      Random random = new Random(seed);
      // In a run of one symbol, the primary row is the last, and here one at which a leg could
      // start.
      long[] symbols = seed == 0 ? new long[1 << 18] : Texts.mixed(random, 300_000, type.bytes());
      Path text = Files.write(folder.resolve("text" + seed), type.encode(symbols));
      Path bwt = folder.resolve("bwt");
      Options options = Options.builder().symbols(type).threads(1 + seed % 3).build();
      new SuffixSorter(options).write(text, Map.of(OutputKind.BWT, bwt));
      new DerivedArrays(options)
          .unbwt(bwt, DerivedArrays.primaryIndex(bwt), folder.resolve("back"));
      assertThat(folder.resolve("back")).as("seed %d", seed).hasSameBinaryContentAs(text);
    }
  }

  @Test
  void unbwtRefusesTooLittleMemoryAndAWrongPrimaryIndex() throws IOException {
    Path bwt = Files.writeString(folder.resolve("bwt"), "annbaa");
    Path out = folder.resolve("out");
    DerivedArrays arrays = new DerivedArrays(Options.defaults());
    assertThatThrownBy(
            () -> new DerivedArrays(Options.builder().memory(1000).build()).unbwt(bwt, 4, out))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("of RAM");
    for (long wrong : new long[] {0, 1, 7}) {
      assertThatThrownBy(() -> arrays.unbwt(bwt, wrong, out)).hasMessageContaining("is no BWT");
    }
    assertThat(out).doesNotExist();
    arrays.unbwt(bwt, 4, out);
    assertThat(out).hasContent("banana");
  }

  @Test
  void aDamagedArrayIsRefused() throws IOException {
    Path text = Files.writeString(folder.resolve("text"), "banana");
    Path array = folder.resolve("array");
    new SuffixSorter(Options.builder().width(1).build()).sort(text, array);
    Files.write(array, new byte[] {5, 1, 3, 0, 4, 2});
    assertThatThrownBy(
            () -> new DerivedArrays(Options.defaults()).lcp(text, array, folder.resolve("lcp")))
        .hasMessageContaining("fails its checksum");
  }
}

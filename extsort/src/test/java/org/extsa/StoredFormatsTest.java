package org.extsa;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import org.extsa.fixtures.Naive;
import org.extsa.fixtures.Texts;
import org.extsa.internal.format.Manifests;
import org.extsa.internal.io.storage.DiskStorage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files of every released format version. They are never regenerated. */
class StoredFormatsTest {
  @Test
  void version1Opens(@TempDir Path folder) throws Exception {
    Path stored = Path.of(StoredFormatsTest.class.getResource("/format-1").toURI());
    for (String name : new DiskStorage().list(stored)) {
      Files.copy(stored.resolve(name), folder.resolve(name));
    }
    Path text = folder.resolve("text");
    long[] symbols = Texts.decode(Files.readAllBytes(text), 1);
    try (SuffixArray array = SuffixArray.open(folder.resolve("text.sa"))) {
      assertThat(LongStream.range(0, array.length()).map(array::get).toArray())
          .isEqualTo(Naive.suffixArray(symbols));
    }
    assertThat(new Verifier(Options.defaults()).verify(text, folder.resolve("text.sa")).fault())
        .isEmpty();
    byte[] pattern = "suffix".getBytes(UTF_8);
    for (String name : List.of("text.sa", "text.fm")) {
      try (TextIndex index = TextIndex.open(text, folder.resolve(name))) {
        LongStream.Builder found = LongStream.builder();
        index.locate(pattern, Long.MAX_VALUE, found);
        assertThat(found.build().toArray())
            .isNotEmpty()
            .isEqualTo(Naive.occurrences(symbols, Texts.decode(pattern, 1)));
      }
    }
    Path bwt = folder.resolve("text.bwt");
    new DerivedArrays(Options.defaults())
        .unbwt(bwt, DerivedArrays.primaryIndex(bwt), folder.resolve("restored"));
    assertThat(folder.resolve("restored")).hasSameBinaryContentAs(text);
    Files.delete(text);
    assertThatThrownBy(() -> TextIndex.open(text, folder.resolve("text.fm")))
        .hasMessageContaining("only beside its text");
  }

  /** It holds the text of version 1. */
  @Test
  void version2Opens() throws Exception {
    Path stored = Path.of(StoredFormatsTest.class.getResource("/format-2").toURI());
    byte[] text = Files.readAllBytes(stored.resolveSibling("format-1/text"));
    byte[] pattern = "suffix".getBytes(UTF_8);
    try (TextIndex index = TextIndex.open(stored.resolve("text"), stored.resolve("text.fm"))) {
      assertThat(index.read(0, text.length)).isEqualTo(text);
      LongStream.Builder found = LongStream.builder();
      index.locate(pattern, Long.MAX_VALUE, found);
      assertThat(found.build().toArray())
          .isNotEmpty()
          .isEqualTo(Naive.occurrences(Texts.decode(text, 1), Texts.decode(pattern, 1)));
    }
  }

  @Test
  void version3Opens(@TempDir Path folder) throws Exception {
    Path stored = Path.of(StoredFormatsTest.class.getResource("/format-3").toURI());
    for (String name : new DiskStorage().list(stored)) {
      Files.copy(stored.resolve(name), folder.resolve(name));
    }
    Path reads = folder.resolve("reads");
    Path array = folder.resolve("reads.sa");
    assertThat(new Verifier(Options.defaults()).verify(reads, array).fault()).isEmpty();
    try (TextIndex index = TextIndex.open(reads, array)) {
      assertThat(index.count("CA".getBytes(UTF_8))).isEqualTo(2);
    }
    for (String name : List.of("lcp", "isa", "da", "bwt")) {
      assertThat(
              Manifests.require(DiskStorage.INSTANCE, folder.resolve("reads." + name))
                  .kind()
                  .label())
          .startsWith("generalized-");
    }
  }

  /** These were written by release 0.1.0, and have every kind of file that belongs to a text. */
  @ParameterizedTest
  @CsvSource({"plain, 1, false, 0", "collection, 1, true, 36", "tokens, 2, true, 0"})
  void version3OpensWhole(
      String name, int symbolBytes, boolean generalized, long terminator, @TempDir Path folder)
      throws Exception {
    Path text = Path.of(StoredFormatsTest.class.getResource("/format-3/" + name).toURI());
    Options options = Options.builder().scratchFolders(List.of(folder)).build();
    assertThat(new Verifier(options).verify(text).fault()).isEmpty();

    long[] symbols = Texts.decode(Files.readAllBytes(text), symbolBytes);
    long separator = symbols[symbols.length - 1];
    long[] documents = new long[symbols.length];
    long[] keys = new long[symbols.length];
    for (int i = 0, document = 0; i < symbols.length; i++) {
      documents[i] = document;
      keys[i] = generalized && symbols[i] == separator ? document : symbols[i] + symbols.length;
      document += symbols[i] == separator ? 1 : 0;
    }
    long[] array = Naive.suffixArray(keys);
    assertThat(entries(text, ".sa", array.length)).isEqualTo(array);
    assertThat(entries(text, ".lcp", array.length)).isEqualTo(Naive.lcp(keys, array));
    assertThat(entries(text, ".isa", array.length)).isEqualTo(Naive.inverse(array));
    assertThat(entries(text, ".da", array.length))
        .isEqualTo(LongStream.of(array).map(at -> documents[(int) at]).toArray());
    long[] bwt =
        generalized
            ? LongStream.of(array)
                .map(at -> at == 0 ? separator : symbols[(int) at - 1])
                .map(symbol -> symbol == separator ? terminator : symbol)
                .toArray()
            : Naive.bwt(symbols, array);
    assertThat(entries(text, ".bwt", array.length)).isEqualTo(bwt);

    for (String suffix : generalized ? List.of(".sa") : List.of(".sa", ".fm")) {
      try (TextIndex index = TextIndex.open(text, Path.of(text + suffix))) {
        LongStream.Builder found = LongStream.builder();
        index.locate(index.read(1, 2), Long.MAX_VALUE, found);
        assertThat(found.build().toArray())
            .hasSizeGreaterThan(1)
            .isEqualTo(Naive.occurrences(symbols, new long[] {symbols[1], symbols[2]}));
      }
    }
    assertThat(FileManifest.of(text.resolveSibling("restored")).kind()).isEqualTo("text");
  }

  private static long[] entries(Path text, String suffix, int length) throws IOException {
    try (SuffixArray file = SuffixArray.open(Path.of(text + suffix), length)) {
      return LongStream.range(0, length).map(file::get).toArray();
    }
  }
}

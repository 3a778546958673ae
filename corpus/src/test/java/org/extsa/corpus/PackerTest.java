package org.extsa.corpus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.extsa.SuffixSorter;
import org.extsa.SymbolType;
import org.extsa.fixtures.Naive;
import org.extsa.fixtures.Texts;
import org.extsa.internal.io.Bits;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PackerTest {
  private Folder folder;

  @BeforeEach
  void use(@TempDir Path path) {
    folder = new Folder(path);
  }

  @ParameterizedTest
  @EnumSource(SymbolType.class)
  void noHitCrossesABorderWhateverTheDocumentsHold(SymbolType symbols) throws IOException {
    Random random = new Random(symbols.bytes());
    long ones = Bits.mask(8 * symbols.bytes());
    Supplier<long[]> draw =
        () ->
            Arrays.stream(Texts.uniform(random, random.nextInt(6), 2))
                .map(bit -> bit * ones)
                .toArray();
    List<long[]> documents = Stream.generate(draw).limit(3000).toList();
    long[] file =
        documents.stream()
            .flatMapToLong(each -> LongStream.concat(Arrays.stream(each), LongStream.of(9)))
            .toArray();
    Path text = folder.at("corpus");
    new Packer(Folder.OPTIONS.toBuilder().symbols(symbols).build())
        .pack(Documents.in(folder.write("in", symbols.encode(file))).withSeparator(9), text);
    new SuffixSorter(Folder.OPTIONS).sort(text, folder.at("sa"));
    try (TextSearch search = TextSearch.open(text, folder.at("sa"), Folder.OPTIONS)) {
      StoredText corpus = search.text();
      assertThat(corpus.documents()).isEqualTo(documents.size());
      assertThat(corpus.end(2999) - corpus.start(2999)).isEqualTo(documents.get(2999).length);
      for (long[] pattern :
          Stream.generate(draw).filter(each -> each.length > 0).limit(25).toList()) {
        List<String> expected = new ArrayList<>();
        for (int number = 0; number < documents.size(); number++) {
          for (long offset : Naive.occurrences(documents.get(number), pattern)) {
            expected.add(number + " " + offset);
          }
        }
        List<String> found = new ArrayList<>();
        search.locate(
            symbols.encode(pattern), 700, hit -> found.add(hit.document() + " " + hit.offset()));
        assertThat(found).isEqualTo(expected.stream().limit(700).toList());
        assertThat(search.count(symbols.encode(pattern))).isEqualTo(expected.size());
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Layout.class)
  void upperCaseChangesOnlyTheAsciiLettersOfDocuments(Layout layout) throws IOException {
    // The number of document 97 is the byte of a small letter, and some layouts hold it.
    String lines = "`az{@AZ[ \u00e9\u00df\n".repeat(130);
    Packer packer = new Packer(Folder.OPTIONS);
    packer.inUpperCase().pack(lines("small", lines), folder.at("folded"), layout);
    packer.pack(lines("capital", lines.replace("az", "AZ")), folder.at("typed"), layout);
    String text = layout == Layout.INFINI_GRAM ? "/tokenized.0" : "";
    assertThat(folder.at("folded" + text)).hasSameBinaryContentAs(folder.at("typed" + text));
  }

  private Documents lines(String name, String content) throws IOException {
    return Documents.in(folder.write(name, content)).withFormat(DocumentFormat.LINES);
  }

  @Test
  void tokensHaveNoUpperCase() throws IOException {
    Documents tokens =
        Documents.in(folder.write("in", SymbolType.U16.encode('a', 9))).withSeparator(9);
    Packer packer = new Packer(Folder.OPTIONS.toBuilder().symbols(SymbolType.U16).build());
    assertThatThrownBy(() -> packer.inUpperCase().pack(tokens, folder.at("corpus")))
        .hasMessageEndingWith("holds u16 tokens, which have no capitals");
    assertThat(folder.names()).containsExactly("in");
  }

  @Test
  void aTableOfAnotherTextIsRefused() throws IOException {
    folder.pack(Documents.in(folder.write("a", "abc")));
    folder.write("packed", "abcd");
    assertThatThrownBy(() -> StoredText.open(folder.at("packed"), Folder.OPTIONS))
        .hasMessageContaining("pack the documents again");
  }

  @Test
  void writesAndReadsTheFilesOfTheDeduplicationTool() throws IOException {
    Documents lines = Documents.in(folder.write("in", "abab\nab")).withFormat(DocumentFormat.LINES);
    new Packer(Folder.OPTIONS).pack(lines, folder.at("data"), Layout.DEDUP_TOOL);
    long[] data = {255, 255, 1, 0, 0, 0, 'a', 'b', 'a', 'b', 255, 255, 2, 0, 0, 0, 'a', 'b'};
    assertThat(folder.at("data")).hasBinaryContent(Texts.encode(data, 1));
    assertThat(folder.at("data.size")).hasBinaryContent(Texts.encode(new long[] {0, 10, 18}, 8));
    assertThat(folder.at("data.table.bin"))
        .hasBinaryContent(Texts.encode(Naive.suffixArray(data), 1));
    try (TextSearch search = TextSearch.open(folder.at("data"), Folder.OPTIONS)) {
      assertThat(search.count(new byte[] {'a', 'b'})).isEqualTo(3);
    }
    assertThat(TextSearch.verify(folder.at("data"), Folder.OPTIONS).isValid()).isTrue();
    Files.delete(folder.at("data.json"));
    Files.delete(folder.at("data.size.json"));
    assertThat(folder.pack(Documents.in(folder.at("data")))).isEqualTo("abab|ab|");
    new Deduplicator(Folder.OPTIONS)
        .dedup(
            Documents.in(folder.at("packed")),
            Keep.FIRST,
            Removal.ofWindows(2).toFile(folder.at("out")));
    assertThat(folder.pack(Documents.in(folder.at("out")))).isEqualTo("ab|");
    folder.write("data.size", Texts.encode(new long[] {0, 9, 18}, 8));
    assertThatThrownBy(() -> folder.pack(Documents.in(folder.at("data"))))
        .hasMessageContaining("does not fit");
  }

  @ParameterizedTest
  @EnumSource(SymbolType.class)
  void writesAnInfiniGramShardOrderedByBytes(SymbolType symbols) throws IOException {
    int width = symbols.bytes();
    long ones = Bits.mask(8 * width);
    long high = 1L << 8 * (width - 1) << 1;
    Documents tokens =
        Documents.in(folder.write("in", symbols.encode(1, high, 9, high, 1, 1))).withSeparator(9);
    new Packer(Folder.OPTIONS.toBuilder().symbols(symbols).build())
        .pack(tokens, folder.at("index"), Layout.INFINI_GRAM);
    byte[] text = symbols.encode(ones, 1, high, ones, high, 1, 1);
    long[] table =
        Arrays.stream(Naive.suffixArray(Texts.decode(text, 1)))
            .filter(offset -> offset % width == 0)
            .toArray();
    assertThat(new Folder(folder.at("index")).names())
        .containsExactly("offset.0", "table.0", "tokenized.0");
    assertThat(folder.at("index/tokenized.0")).hasBinaryContent(text);
    assertThat(folder.at("index/offset.0"))
        .hasBinaryContent(Texts.encode(new long[] {0, 3L * width}, 8));
    assertThat(folder.at("index/table.0")).hasBinaryContent(Texts.encode(table, 1));
  }

  @Test
  void opensTheCorpusOfFormatVersion1() throws IOException {
    for (String name : List.of("corpus", "corpus.json", "corpus.docs", "corpus.docs.json")) {
      Files.copy(Path.of("src/test/resources/format-1", name), folder.at(name));
    }
    assertThat(folder.pack(Documents.in(folder.at("corpus")))).isEqualTo("banana||bandana|");
  }
}

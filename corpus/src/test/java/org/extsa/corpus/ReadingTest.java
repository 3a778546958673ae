package org.extsa.corpus;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jpountz.lz4.LZ4Factory;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorOutputStream;
import org.extsa.Options;
import org.extsa.RefusedException;
import org.extsa.SymbolType;
import org.extsa.internal.corpus.codec.Codec;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Files as people have them. */
class ReadingTest {
  private static final String FIRST = "{\"id\":1,\"text\":\"naïve 😀 a/b passage\\n\"}\n";
  private static final String SECOND = "{\"text\" : \"😀 a/b passage, again\", \"n\": 1e400}\n";
  private static final String CLEAN = FIRST + "{\"text\" : \", again\", \"n\": 1e400}\n";
  private static final String MARK = String.valueOf((char) 0xfeff);

  private Folder folder;

  @BeforeEach
  void use(@TempDir Path path) {
    folder = new Folder(path);
  }

  private void assertClean(String name, byte[] content) throws IOException {
    assertThat(folder.dedup(Documents.in(folder.write(name, content)), 8))
        .as(name)
        .isEqualTo(CLEAN);
  }

  @Test
  void recordsMayBeSavedInAnyWay() throws IOException {
    String both = FIRST + SECOND;
    for (String text :
        List.of(
            both,
            both.strip(),
            both.replace("\n", "\r\n"),
            both.replace("\n", "\r"),
            "\n \n" + both.replace("\n", " \t\n\n"),
            FIRST + MARK + SECOND,
            both.replace("😀", "\\uD83D\\ude00").replace("ï", "\\u00ef").replace("/", "\\/"))) {
      for (String name : List.of("a.jsonl", "A.JSONL", "no extension")) {
        assertClean(name, text.getBytes(UTF_8));
        for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE")) {
          assertClean(name, (MARK + text).getBytes(Charset.forName(charset)));
        }
      }
    }
    assertThatThrownBy(
            () -> assertClean("unmarked.jsonl", both.getBytes(StandardCharsets.UTF_16LE)))
        .hasMessageContaining("no byte-order mark");
  }

  @ParameterizedTest
  @EnumSource(value = Codec.class, mode = EnumSource.Mode.EXCLUDE, names = "NONE")
  void archivesAreToldByContentAndMayBeJoinedOrCutOff(Codec codec) throws IOException {
    ByteArrayOutputStream members = new ByteArrayOutputStream();
    members.write(Folder.compress(codec, FIRST.getBytes(UTF_8)));
    members.write(Folder.compress(codec, SECOND.getBytes(UTF_8)));
    assertClean("a.jsonl", members.toByteArray());
    assertClean("A.JSONL.GZ", members.toByteArray());
    Documents cut =
        Documents.in(
            folder.write("cut.jsonl", Arrays.copyOf(members.toByteArray(), members.size() - 12)));
    assertThatThrownBy(() -> folder.pack(cut))
        .isInstanceOf(BadInputException.class)
        .hasMessageMatching(".*cut.jsonl: line [1-3]: the \\w+ data is cut off or damaged");
    assertThat(new Packer(Folder.OPTIONS).pack(cut.skippingBad(), folder.at("packed")).skipped())
        .isEqualTo(1);
  }

  @ParameterizedTest
  @EnumSource(
      value = Codec.class,
      names = {"GZIP", "BZIP2", "XZ", "LZ4", "DEFLATE"})
  void zerosMayFollowAnArchiveAndOtherBytesCostNoRecord(Codec codec) throws IOException {
    byte[] packed = Folder.compress(codec, (FIRST + SECOND).getBytes(UTF_8));
    byte[] padded = Arrays.copyOf(packed, packed.length + 10_240);
    assertClean("a.jsonl", padded);
    padded[padded.length - 1] = 7;
    Documents damaged = Documents.in(folder.write("b.jsonl", padded));
    assertThatThrownBy(() -> folder.pack(damaged)).hasMessageContaining("damaged");
    if (codec != Codec.XZ) {
      assertThat(folder.dedup(damaged.skippingBad(), 8)).isEqualTo(CLEAN);
    }
  }

  @ParameterizedTest
  @EnumSource(
      value = Codec.class,
      names = {"ZSTD", "LZ4"})
  void framesToBeSkippedMayStandAnywhere(Codec codec) throws IOException {
    byte[] skippable = Arrays.copyOf(HexFormat.of().parseHex("5a2a4d1800200000"), 8 + 0x2000);
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    for (String record : List.of(FIRST, SECOND)) {
      packed.write(skippable);
      packed.write(Folder.compress(codec, record.getBytes(UTF_8)));
    }
    packed.write(skippable);
    assertClean("a.jsonl", packed.toByteArray());
  }

  @Test
  void readsLegacyLz4() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    packed.write(HexFormat.of().parseHex("02214c18"));
    for (String record : List.of(FIRST, SECOND)) {
      byte[] block = LZ4Factory.safeInstance().fastCompressor().compress(record.getBytes(UTF_8));
      packed.write(new byte[] {(byte) block.length, 0, 0, 0});
      packed.write(block);
    }
    assertClean("a.jsonl", packed.toByteArray());
    Path cut = folder.write("cut.jsonl", Arrays.copyOf(packed.toByteArray(), packed.size() - 1));
    assertThatThrownBy(() -> folder.pack(Documents.in(cut))).hasMessageContaining("cut off");
  }

  @Test
  void textThatStartsLikeZlibIsText() throws IOException {
    assertThat(folder.pack(Documents.in(folder.write("a", "x^2 + y^2")))).isEqualTo("x^2 + y^2|");
  }

  @Test
  void aLongZstdWindowInAnyFrameIsNamedWithABudgetThatWillDo() throws IOException {
    byte[] later = Folder.compress(Codec.ZSTD, SECOND.getBytes(UTF_8));
    // The window's byte: 2^(10 + 17).
    later[5] = (byte) (17 << 3);
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    packed.write(Folder.compress(Codec.ZSTD, FIRST.getBytes(UTF_8)));
    packed.write(later);
    Documents documents = Documents.in(folder.write("a.jsonl.zst", packed.toByteArray()));
    RefusedException refusal = (RefusedException) catchThrowable(() -> folder.pack(documents));
    assertThat(refusal).hasMessageContaining("window of 128.0 MiB");
    Packer packer = new Packer(Options.builder().memory(refusal.needed()).build());
    assertThat(packer.pack(documents, folder.at("packed")).documentsIn()).isEqualTo(2);
  }

  @Test
  void readsLz4WithLinkedBlocks() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    FramedLZ4CompressorOutputStream.Parameters linked =
        new FramedLZ4CompressorOutputStream.Parameters(
            FramedLZ4CompressorOutputStream.BlockSize.K64, true, false, true);
    try (OutputStream out = new FramedLZ4CompressorOutputStream(packed, linked)) {
      out.write((FIRST + SECOND).getBytes(UTF_8));
    }
    assertClean("a.jsonl.lz4", packed.toByteArray());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "{\"text\":\"a|ends in the middle",
        "{\"text\":\"a\" 1}|is not valid JSON near byte",
        "{\"text\":\"\\x\"}|is not valid JSON",
        "[{\"text\":\"a\"}]|is not a JSON object",
        "{\"text\":\"a\"}{\"text\":\"b\"}|more than one",
        "{\"body\":\"a\",\"m\":{\"text\":\"b\"}}|has no field \"text\"; its fields are \"body\", \"m\"",
        "{\"id\":1,\"text\":7}|its \"text\" is no string; its fields are \"id\", \"text\"",
        "{\"text\":\"a\",\"text\":\"b\"}|twice"
      })
  void aBadLineIsNamedOrSkipped(String line, String reason) throws IOException {
    assertBad(line.getBytes(UTF_8), reason);
  }

  @Test
  void refusesOtherEncodingsAndRecordsPastTheLimits() throws IOException {
    assertBad("{\"text\":\"café au lait\"}".getBytes(ISO_8859_1), "is not UTF-8");
    assertBad(("{\"a\":" + "[".repeat(100_000)).getBytes(UTF_8), "nested deeper than 1000");
    assertBad(("{\"a\":" + "1".repeat(300_000) + "}").getBytes(UTF_8), "a name or a number");
    String names =
        IntStream.range(0, 30)
            .mapToObj(i -> "\"" + i + "x".repeat(40_000) + "\":0,")
            .collect(Collectors.joining());
    assertBad(("{" + names + "\"text\":\"\"}").getBytes(UTF_8), "long field names");
  }

  private void assertBad(byte[] line, String reason) throws IOException {
    String content = "{\"text\":\"x\"}\n\n" + new String(line, ISO_8859_1) + "\n{\"text\":\"y\"}";
    Documents documents = Documents.in(folder.write("in.jsonl", content.getBytes(ISO_8859_1)));
    assertThatThrownBy(() -> folder.pack(documents))
        .hasMessageContaining("in.jsonl: line 3: ")
        .hasMessageContaining(reason);
    assertThat(folder.pack(documents.skippingBad())).isEqualTo("x|y|");
  }

  @Test
  void recordsFarLongerThanAnyBufferComeThrough() throws IOException {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder();
    List<String> pieces =
        List.of("\\\"", "\\\\", "\\u0001", "\\ud800", "퀀", "😀", "a", "b", "c", " ");
    random.ints(400_000, 0, pieces.size()).forEach(i -> text.append(pieces.get(i)));
    String record = "{\"a\":\"" + text + "\",\"text\":\"" + text + "\",\"z\":[\"" + text + "\"]}\n";
    assertThat(folder.dedup(Documents.in(folder.write("in.jsonl", record + record)), 1000))
        .isEqualTo(record);
  }

  @Test
  void fastaMayBeWrappedAtAnyWidth() throws IOException {
    String bases = "ACGTTGCAAC".repeat(9);
    for (int width : new int[] {1, 7, 60, 1000}) {
      String wrapped = bases.replaceAll(".{" + width + "}", "$0\r\n");
      Path file =
          folder.write("genome.fa", ">one >x\n" + wrapped + "\n\n;note\n>empty\n>two\nGG TT");
      assertThat(folder.pack(Documents.in(file))).isEqualTo(bases + "||GGTT|");
      assertThat(folder.dedup(Documents.in(file), 90))
          .isEqualTo(
              ">one >x\n"
                  + bases.substring(0, 80)
                  + "\n"
                  + bases.substring(80)
                  + "\n>empty\n>two\nGGTT\n");
    }
  }

  @Test
  void plainTextIsADocumentAFileOrALineAndOtherBytesStay() throws IOException {
    Documents text = Documents.in(folder.write("a.txt", MARK + "a\r\n\r\nb\rc"));
    assertThat(folder.pack(text)).isEqualTo("a\n\nb\rc|");
    assertThat(folder.pack(text.withFormat(DocumentFormat.LINES))).isEqualTo("a|b\rc|");
    assertThat(
            folder.pack(
                Documents.in(folder.write("binary", "\0\r\n")).withFormat(DocumentFormat.RAW)))
        .isEqualTo("\0\r\n|");
    assertThatThrownBy(() -> folder.pack(Documents.in(folder.write("a.parquet", "PAR1\0"))))
        .hasMessageContaining("Parquet");
  }

  @Test
  void foldersAreReadInTheOrderOfTheirBytesWithoutHiddenFiles() throws IOException {
    for (String name : List.of("b", "a/z", "a.txt", "B", ".git/x", "a/.hidden")) {
      folder.write("in/" + name, name);
    }
    Path first = folder.write("z", "first");
    assertThat(folder.pack(Documents.in(first, folder.at("in")))).isEqualTo("first|B|a/z|a.txt|b|");
    assertThatThrownBy(() -> folder.pack(Documents.in(folder.at("in"), folder.at("in/b"))))
        .hasMessageContaining("twice");
    Files.createSymbolicLink(folder.at("in/a/loop"), folder.at("in"));
    assertThatThrownBy(() -> folder.pack(Documents.in(folder.at("in"))))
        .hasMessageContaining("links to a folder");
  }

  @Test
  void namesThatAreNotUtf8AreReadInOrderAndMirrored() throws IOException {
    List<String> names = List.of("caf%E8.txt", "caf%E9.txt", "d%FF/a+b.txt");
    Files.createDirectories(escaped("in/d%FF"));
    for (String name : names) {
      Files.writeString(escaped("in/" + name), name);
    }
    Documents documents = Documents.in(folder.at("in"));
    assertThat(folder.pack(documents)).isEqualTo(String.join("|", names) + "|");
    new Deduplicator(Folder.OPTIONS)
        .dedup(documents, Keep.FIRST, Removal.ofWindows(50).toFolder(folder.at("mirror")));
    for (String name : names) {
      assertThat(Files.readString(escaped("mirror/" + name))).isEqualTo(name);
    }
  }

  private Path escaped(String name) {
    return Path.of(URI.create(folder.path().toUri() + name));
  }

  @Test
  void aFileOfTokensMustEndWithAWholeOne() throws IOException {
    Packer packer = new Packer(Folder.OPTIONS.toBuilder().symbols(SymbolType.U16).build());
    Documents tokens =
        Documents.in(folder.write("tokens", new byte[] {1, 9, 0, 1, 9, 0, 5})).withSeparator(9);
    assertThatThrownBy(() -> packer.pack(tokens, folder.at("packed")))
        .hasMessageContaining("document 2: the file ends in the middle");
    packer.pack(tokens.skippingBad(), folder.at("packed"));
    assertThat(folder.at("packed")).hasBinaryContent(new byte[] {1, 9, 0, 1, -1, -1});
  }
}

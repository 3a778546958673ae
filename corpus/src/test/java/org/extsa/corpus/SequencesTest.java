package org.extsa.corpus;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.extsa.Options;
import org.extsa.fixtures.NaiveCuts;
import org.extsa.fixtures.Texts;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads and tokens: only the documents of a file change, and a damaged file is not cut. */
class SequencesTest {
  private static final int SEPARATOR = 99;
  private static final Options OPTIONS = Folder.OPTIONS.toBuilder().force(true).build();
  private Folder folder;

  @BeforeEach
  void use(@TempDir Path path) {
    folder = new Folder(path);
  }

  /** Documents, of which the first and the last are not empty, and their cuts. */
  private record Drawn(List<long[]> documents, int window) {
    static Drawn of(int seed) {
      Random random = new Random(seed);
      long[] source = Texts.uniform(random, 60, 4);
      int count = 2 + random.nextInt(30);
      return new Drawn(
          IntStream.range(0, count)
              .mapToObj(
                  number -> {
                    int from = random.nextInt(30);
                    return Arrays.copyOfRange(
                        source,
                        from,
                        from
                            + (number % (count - 1) == 0 ? 1 : 0)
                            + random.nextInt(3) * random.nextInt(15));
                  })
              .toList(),
          seed % 4 == 0 ? 100 : 3 + random.nextInt(8));
    }

    BitSet cut(int number) {
      return NaiveCuts.laterCopies(documents, window).get(number);
    }

    long[] left(int number) {
      return NaiveCuts.without(documents.get(number), cut(number));
    }

    IntStream kept() {
      return IntStream.range(0, documents.size())
          .filter(number -> cut(number).isEmpty() || left(number).length > 0);
    }

    List<long[]> left() {
      return kept().mapToObj(this::left).toList();
    }
  }

  private Path dedup(Documents documents, int window, String output) throws IOException {
    new Deduplicator(OPTIONS)
        .dedup(documents, Keep.FIRST, Removal.ofWindows(window).toFile(folder.at(output)));
    return folder.at(output);
  }

  private static String read(int number, long[] bases, long[] qualities) {
    return "@r" + number + "\n" + spell(bases, "ACGT") + "\n+\n" + spell(qualities, "@+I!#") + "\n";
  }

  private static String spell(long[] symbols, String letters) {
    return Arrays.stream(symbols)
        .mapToObj(symbol -> letters.substring((int) symbol, (int) symbol + 1))
        .collect(Collectors.joining());
  }

  @Test
  void qualitiesAreCutBesideTheirBases() throws IOException {
    for (int seed = 0; seed < 20; seed++) {
      Drawn drawn = Drawn.of(seed);
      IntFunction<long[]> qualities =
          number -> Texts.uniform(new Random(number), drawn.documents.get(number).length, 5);
      String reads =
          IntStream.range(0, drawn.documents.size())
              .mapToObj(
                  number -> read(number, drawn.documents.get(number), qualities.apply(number)))
              .collect(Collectors.joining());
      Path input =
          folder.write(
              seed % 2 == 0 ? "in.fq" : "in.txt",
              seed % 3 == 0 ? reads.replace("\n", "\r\n") : reads);
      assertThat(Files.readString(dedup(Documents.in(input), drawn.window, "out.fastq")))
          .isEqualTo(
              drawn
                  .kept()
                  .mapToObj(
                      number ->
                          read(
                              number,
                              drawn.left(number),
                              NaiveCuts.without(qualities.apply(number), drawn.cut(number))))
                  .collect(Collectors.joining()));
    }
  }

  @Test
  void readsMayBeWrappedAndABadOneIsNamedOrSkipped() throws IOException {
    Documents reads =
        Documents.in(
            folder.write(
                "in.fq", "@a\nAC\nGT\n+a\n@I\nII\n@b\nACG\n+\nIIII\n@c\nTT\n+\nII\n@d\nA"));
    assertThatThrownBy(() -> folder.pack(reads))
        .hasMessageContaining("the read from line 7 has 3 bases");
    assertThat(folder.dedup(reads.skippingBad(), 9))
        .isEqualTo("@a\nACGT\n+a\n@III\n@c\nTT\n+\nII\n");
  }

  private static long[] joined(List<long[]> documents, boolean leading) {
    return documents.stream()
        .flatMapToLong(
            document ->
                leading
                    ? LongStream.concat(LongStream.of(SEPARATOR), Arrays.stream(document))
                    : LongStream.concat(Arrays.stream(document), LongStream.of(SEPARATOR)))
        .toArray();
  }

  private static byte[] npy(String descr, String shape, long[] tokens) {
    int width = descr.charAt(2) - '0';
    String header =
        "%-117s\n"
            .formatted(
                "{'descr': '" + descr + "', 'fortran_order': False, 'shape': (" + shape + "), }");
    ByteBuffer file =
        ByteBuffer.allocate(128 + width * tokens.length)
            .put(HexFormat.of().parseHex("934e554d505901007600"))
            .put(header.getBytes(UTF_8));
    for (long token : tokens) {
      for (int i = 0; i < width; i++) {
        file.put((byte) (token >> 8 * (descr.charAt(0) == '>' ? width - 1 - i : i)));
      }
    }
    return file.array();
  }

  private static byte[] npy(String descr, long... tokens) {
    return npy(descr, tokens.length + ",", tokens);
  }

  @ParameterizedTest
  @ValueSource(strings = {"|u1", "|i1", "<u2", ">i2", "<i4", ">u4", "<i8", ">u8"})
  void anArrayKeepsItsTypeAndItsSeparatorsTheirSide(String descr) throws IOException {
    for (int seed = 0; seed < 10; seed++) {
      Drawn drawn = Drawn.of(seed);
      boolean leading = seed % 3 == 0;
      Path input = folder.write("in.npy", npy(descr, joined(drawn.documents, leading)));
      assertThat(dedup(Documents.in(input).withSeparator(SEPARATOR), drawn.window, "out.npy"))
          .hasBinaryContent(npy(descr, joined(drawn.left(), leading)));
    }
  }

  @Test
  void bareTokensGainASeparatorOnlyBetweenFiles() throws IOException {
    Path first = folder.write("a", new byte[] {1, 9, 2});
    Path second = folder.write("b", new byte[] {3, 9, 9, 4});
    assertThat(dedup(Documents.in(first, second).withSeparator(9), 5, "out"))
        .hasBinaryContent(new byte[] {1, 9, 2, 9, 3, 9, 9, 4});
  }

  @Test
  void anArrayThatIsNoRowOfTokensIsRefused() throws IOException {
    byte[] whole = npy("<u2", 1, 2, 3);
    Map<String, byte[]> files =
        Map.of(
            "cut off",
            Arrays.copyOf(whole, whole.length - 1),
            "more after",
            Arrays.copyOf(whole, whole.length + 2),
            "header",
            Arrays.copyOf(whole, 40),
            "no integers",
            npy("<f4", 1),
            "token -1",
            npy("<i4", -1),
            "token 4294967296",
            npy("<i8", 1L << 32),
            "flatten",
            npy("|u1", "2, 1", new long[2]));
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      Documents documents = Documents.in(folder.write("in.npy", file.getValue())).withSeparator(9);
      assertThatThrownBy(() -> dedup(documents, 2, "out.npy")).hasMessageContaining(file.getKey());
    }
  }

  @Test
  void tokensAreNotComparedWithTextOrWithTokensOfUnknownWidth() throws IOException {
    Documents array = Documents.in(folder.write("a.npy", npy("<i8", 1, 2)));
    Map<String, String> reasons =
        Map.of("b.txt", "u8 symbols", "b.jsonl", "holds u8 symbols", "b.bin", "set the symbols");
    for (String name : reasons.keySet()) {
      Documents other =
          Documents.in(folder.write(name, name.endsWith("bin") ? "\1\0\2\0" : "{\"text\":\"a\"}"))
              .withSeparator(9);
      assertThatThrownBy(
              () ->
                  new Deduplicator(OPTIONS)
                      .overlap(array, other, Removal.ofWindows(2), found -> {}))
          .hasMessageContaining(reasons.get(name));
    }
  }

  @Test
  void eachRowOfAnArrayCanBeSearched() throws IOException {
    Documents rows =
        Documents.in(
            folder.write("in.npy", npy("|u1", "2, 3", new long[] {'a', 'b', 'c', 'd', '.', 'f'})));
    assertThat(folder.pack(rows)).isEqualTo("abc|d.f|");
    assertThat(folder.pack(rows.withSeparator('.'))).isEqualTo("abc|d|f|");
  }

  /** Writes a record for each document, with an empty sequence after every other one. */
  private Path megatron(String prefix, List<long[]> documents, int[] numbers) throws IOException {
    List<long[]> sequences = new ArrayList<>();
    List<Long> firsts = new ArrayList<>(List.of(0L));
    for (int i = 0; i < numbers.length; i++) {
      sequences.add(documents.get(i));
      sequences.addAll(Collections.nCopies(numbers[i] % 2, new long[0]));
      firsts.add((long) sequences.size());
    }
    ByteBuffer index =
        ByteBuffer.allocate(34 + 12 * sequences.size() + 8 * firsts.size())
            .order(ByteOrder.LITTLE_ENDIAN)
            .put("MMIDIDX\0\0".getBytes(UTF_8))
            .putLong(1)
            .put((byte) 4)
            .putLong(sequences.size())
            .putLong(firsts.size());
    sequences.forEach(sequence -> index.putInt(sequence.length));
    long offset = 0;
    for (long[] sequence : sequences) {
      index.putLong(offset);
      offset += 4L * sequence.length;
    }
    firsts.forEach(index::putLong);
    folder.write(prefix + ".idx", index.array());
    return folder.write(
        prefix + ".bin",
        Texts.encode(sequences.stream().flatMapToLong(Arrays::stream).toArray(), 4));
  }

  @Test
  void megatronKeepsBothItsFiles() throws IOException {
    for (int seed = 0; seed < 20; seed++) {
      Drawn drawn = Drawn.of(seed);
      megatron("in/data", drawn.documents, IntStream.range(0, drawn.documents.size()).toArray());
      Path right = megatron("right", drawn.left(), drawn.kept().toArray());
      assertThat(
              dedup(
                  Documents.in(folder.at("in/data.bin")).withSeparator(SEPARATOR),
                  drawn.window,
                  "out.bin"))
          .hasSameBinaryContentAs(right);
      assertThat(folder.at("out.idx")).hasSameBinaryContentAs(folder.at("right.idx"));
      new Deduplicator(OPTIONS)
          .dedup(
              Documents.in(folder.at("in")).withSeparator(SEPARATOR),
              Keep.FIRST,
              Removal.ofWindows(drawn.window).toFolder(folder.at("mirror")));
      assertThat(folder.at("mirror/data.idx")).hasSameBinaryContentAs(folder.at("right.idx"));
    }
  }

  @Test
  void aSeparatorThatEndsAMegatronSequenceIsNeverCut() throws IOException {
    Path input =
        megatron("in", List.of(new long[] {1, 2, 3, 9}, new long[] {4, 2, 3, 9}), new int[2]);
    assertThat(dedup(Documents.in(input).withSeparator(9), 2, "out.bin"))
        .hasBinaryContent(Texts.encode(new long[] {1, 2, 3, 9, 4, 9}, 4));
  }

  @ParameterizedTest
  @ValueSource(strings = {"in.bin", "in.idx"})
  void eitherMegatronFileMayBeCutOff(String name) throws IOException {
    Documents documents =
        Documents.in(megatron("in", List.of(new long[] {1, 2}, new long[] {3}), new int[2]))
            .withSeparator(9);
    byte[] whole = Files.readAllBytes(folder.at(name));
    for (int length = 0; length < whole.length; length++) {
      folder.write(name, Arrays.copyOf(whole, length));
      assertThatThrownBy(() -> dedup(documents, 2, "out.bin"))
          .hasMessageContaining("cut off or damaged");
    }
  }
}

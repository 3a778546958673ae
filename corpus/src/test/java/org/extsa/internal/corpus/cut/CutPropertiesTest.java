package org.extsa.internal.corpus.cut;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.extsa.Options;
import org.extsa.RefusedException;
import org.extsa.SymbolType;
import org.extsa.corpus.Coverage;
import org.extsa.corpus.Documents;
import org.extsa.corpus.Keep;
import org.extsa.corpus.Passage;
import org.extsa.corpus.Removal;
import org.extsa.corpus.ShortDocuments;
import org.extsa.corpus.Summary;
import org.extsa.fixtures.NaiveCuts;
import org.extsa.fixtures.Texts;
import org.extsa.internal.corpus.dedup.sieve.Sieve;
import org.extsa.internal.index.permute.BucketPlan;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.storage.DiskStorage;
import org.extsa.internal.operation.Operation;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Cuts against their definition, with budgets so small that groups span buckets and slices. */
class CutPropertiesTest {
  private static final String[] CHARACTERS = {
    "a", "b", "\n", "\"", "é", "è", "€", "₭", "한", "😀", "😁", "\0"
  };
  private static final int SEPARATOR = 7;

  @TempDir Path folder;

  private enum Mode {
    FIRST,
    NONE,
    OVERLAP
  }

  /** Documents that share pieces, at their ends too, and of which some are empty. */
  private static List<long[]> draw(Random random, int letters) {
    long[] source = Texts.uniform(random, 300, letters);
    List<long[]> documents = new ArrayList<>();
    for (int count = 2 + random.nextInt(1 << random.nextInt(8)); count > 0; count--) {
      LongStream document = LongStream.empty();
      for (int pieces = random.nextInt(4); pieces > 0; pieces--) {
        int from = random.nextInt(source.length);
        int to = Math.min(source.length, from + random.nextInt(60));
        int noise = random.nextInt(3) * random.nextInt(20);
        document =
            LongStream.concat(document, Arrays.stream(Texts.uniform(random, noise, letters)));
        document = LongStream.concat(document, Arrays.stream(source, from, to));
      }
      documents.add(document.toArray());
    }
    return documents;
  }

  /** Returns a budget near the least that the documents need. */
  private static long budget(Random random, List<long[]> documents) {
    long length = documents.stream().mapToLong(document -> document.length + 1).sum();
    RefusedException refusal =
        (RefusedException) catchThrowable(() -> BucketPlan.of(Path.of(""), length, 1, 3));
    return refusal.needed() * (2 + random.nextInt(2));
  }

  /** One drawn call, and what it should cut of all documents of both sides. */
  private final class Case {
    final Mode mode;
    final int window;
    final int border;
    final List<long[]> documents;
    final List<BitSet> cuts = new ArrayList<>();
    final Options options;
    final Sieve.Tuning tuning;
    final List<Coverage> coverage = new ArrayList<>();

    Case(Random random, Mode mode, List<long[]> documents, SymbolType symbols) {
      this.mode = mode;
      this.tuning =
          random.nextInt(3) == 0
              ? Sieve.Tuning.USUAL
              : new Sieve.Tuning(0, 2, List.of(1, 3, 8, 64).get(random.nextInt(4)));
      this.documents = documents;
      this.window = 1 + random.nextInt(1 << random.nextInt(6));
      this.border = mode == Mode.OVERLAP ? random.nextInt(documents.size() + 1) : documents.size();
      this.options =
          Options.builder()
              .force(true)
              .symbols(symbols)
              .memory(budget(random, documents))
              .threads(1 + random.nextInt(3))
              .build();
      List<long[]> other = documents.subList(border, documents.size());
      List<long[]> own = documents.subList(0, border);
      cuts.addAll(
          switch (mode) {
            case FIRST -> NaiveCuts.laterCopies(own, window);
            case NONE -> NaiveCuts.allCopies(own, window);
            case OVERLAP -> NaiveCuts.shared(own, other, window);
          });
      cuts.addAll(NaiveCuts.shared(other, own, window));
    }

    Summary run(Documents input, Documents other) throws IOException {
      Removal removal =
          Removal.ofWindows(window)
              .withShortDocuments(ShortDocuments.SKIP)
              .toFile(folder.resolve("out"))
              .withRanges(folder.resolve("ranges"));
      Options sort = options.toBuilder().memory(1 << 20).build();
      Summary summary =
          new Operation(options, new DiskStorage())
              .execute(
                  operation -> {
                    CutOperation cutting =
                        new CutOperation(operation, operation.with(sort), input, removal, tuning);
                    return mode == Mode.OVERLAP
                        ? cutting.shared(other, coverage::add)
                        : cutting.repeats(mode == Mode.FIRST ? Keep.FIRST : Keep.NONE);
                  });
      assertThat(Files.readString(folder.resolve("ranges"))).isEqualTo(ranges());
      assertThat(summary.documentsIn()).isEqualTo(border);
      assertThat(summary.documentsOut()).isEqualTo(left().size());
      assertThat(summary.bytesOut())
          .isEqualTo(
              left().stream().mapToLong(kept -> kept.length).sum()
                  * options.symbols().orElseThrow().bytes());
      assertThat(coverage.stream().map(Coverage::found))
          .containsExactlyElementsOf(
              cuts.stream().skip(border).map(cut -> (long) cut.cardinality()).toList());
      if (mode != Mode.OVERLAP) {
        int most =
            NaiveCuts.count(documents, window).values().stream().max(Integer::compare).orElse(0);
        assertThat(summary.passages().stream().limit(1).map(Passage::count))
            .containsExactlyElementsOf(most < 2 ? List.of() : List.of((long) most));
      }
      return summary;
    }

    private String ranges() {
      StringBuilder lines = new StringBuilder();
      long start = 0;
      for (int number = 0; number < border; start += documents.get(number++).length + 1) {
        BitSet cut = cuts.get(number);
        for (int from = cut.nextSetBit(0);
            from >= 0;
            from = cut.nextSetBit(cut.nextClearBit(from))) {
          lines
              .append(start + from)
              .append(' ')
              .append(start + cut.nextClearBit(from))
              .append('\n');
        }
      }
      return lines.toString();
    }

    List<long[]> left() {
      return IntStream.range(0, border)
          .filter(
              number -> cuts.get(number).cardinality() < Math.max(1, documents.get(number).length))
          .mapToObj(number -> NaiveCuts.without(documents.get(number), cuts.get(number)))
          .toList();
    }
  }

  private static String records(Stream<String> texts) {
    return texts
        .map(text -> text.replace("\"", "\\\"").replace("\n", "\\n").replace("\0", "\\u0000"))
        .map(text -> "{\"id\": 1.10, \"text\": \"" + text + "\",\"é\":[{}]}\n")
        .collect(Collectors.joining());
  }

  @ParameterizedTest
  @EnumSource(Mode.class)
  void cutsWholeCharactersOfJsonRecords(Mode mode) throws IOException {
    int manyBuckets = 0;
    for (int seed = 0; seed < 70; seed++) {
      Random random = new Random(3L * seed + mode.ordinal());
      List<String> texts =
          draw(random, 1 + random.nextInt(CHARACTERS.length)).stream()
              .map(
                  letters ->
                      Arrays.stream(letters)
                          .mapToObj(i -> CHARACTERS[(int) i])
                          .collect(Collectors.joining()))
              .toList();
      List<long[]> bytes =
          texts.stream().map(text -> Texts.decode(text.getBytes(UTF_8), 1)).toList();
      Case drawn = new Case(random, mode, bytes, SymbolType.U8);
      for (int number = 0; number < texts.size(); number++) {
        NaiveCuts.spareCharacters(texts.get(number), drawn.cuts.get(number));
      }
      int split = random.nextInt(drawn.border + 1);
      Summary summary =
          drawn.run(
              Documents.in(
                  save("a.jsonl", texts.subList(0, split)),
                  save("b.jsonl", texts.subList(split, drawn.border))),
              Documents.in(save("other.jsonl", texts.subList(drawn.border, texts.size()))));
      assertThat(Files.readString(folder.resolve("out")))
          .isEqualTo(
              records(drawn.left().stream().map(kept -> new String(Texts.encode(kept, 1), UTF_8))));
      BucketPlan plan =
          BucketPlan.of(
              folder, summary.report().length(), drawn.options.memory(), drawn.options.threads());
      manyBuckets += plan.buckets() > 2 && plan.slices() > 1 ? 1 : 0;
    }
    assertThat(manyBuckets).isGreaterThan(5);
  }

  private Path save(String name, List<String> texts) throws IOException {
    return Files.writeString(folder.resolve(name), records(texts.stream()));
  }

  private static byte[] tokens(List<long[]> documents, SymbolType symbols) {
    return symbols.encode(
        documents.stream()
            .flatMapToLong(
                document -> LongStream.concat(Arrays.stream(document), LongStream.of(SEPARATOR)))
            .toArray());
  }

  /** The documents are full of the symbol that separates them in the packed text. */
  @ParameterizedTest
  @EnumSource(Mode.class)
  void cutsTokensOfAnyValue(Mode mode) throws IOException {
    for (int seed = 0; seed < 70; seed++) {
      Random random = new Random(-3L * seed - mode.ordinal());
      SymbolType symbols = SymbolType.values()[seed % 3];
      long ones = Bits.mask(8 * symbols.bytes());
      long[] alphabet = {ones, 0, ones - 1, 0x80, 0xc3, ones >> 1};
      List<long[]> documents =
          draw(random, 1 + random.nextInt(alphabet.length)).stream()
              .map(letters -> Arrays.stream(letters).map(i -> alphabet[(int) i]).toArray())
              .toList();
      Case drawn = new Case(random, mode, documents, symbols);
      Path input =
          Files.write(folder.resolve("in"), tokens(documents.subList(0, drawn.border), symbols));
      Path other =
          Files.write(
              folder.resolve("other"),
              tokens(documents.subList(drawn.border, documents.size()), symbols));
      drawn.run(
          Documents.in(input).withSeparator(SEPARATOR),
          Documents.in(other).withSeparator(SEPARATOR));
      assertThat(folder.resolve("out")).hasBinaryContent(tokens(drawn.left(), symbols));
    }
  }
}

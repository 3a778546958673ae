package org.extsa.internal.corpus.cut;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extsa.Options;
import org.extsa.SymbolType;
import org.extsa.corpus.Action;
import org.extsa.corpus.Borders;
import org.extsa.corpus.Deduplicator;
import org.extsa.corpus.Documents;
import org.extsa.corpus.Keep;
import org.extsa.corpus.Removal;
import org.extsa.corpus.Summary;
import org.extsa.fixtures.NaiveCuts;
import org.extsa.fixtures.Texts;
import org.extsa.internal.corpus.sieve.Sieve;
import org.extsa.internal.io.storage.DiskStorage;
import org.extsa.internal.operation.Operation;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The options of a removal, drawn together, against their definitions. */
class TreatmentsTest {
  private static final List<String> PIECES = List.of("a", "b", "c", "é", " ", "\n");
  @TempDir Path folder;

  private static List<String> draw(Random random, int count) {
    List<String> source = random.ints(120, 0, PIECES.size()).mapToObj(PIECES::get).toList();
    Supplier<String> piece =
        () -> {
          int from = random.nextInt(80);
          return String.join("", source.subList(from, from + random.nextInt(40)))
              + random.nextInt(1 << random.nextInt(30));
        };
    return Stream.generate(
            () -> Stream.generate(piece).limit(random.nextInt(4)).collect(Collectors.joining()))
        .limit(count)
        .toList();
  }

  private static String record(List<String> texts) {
    return texts.stream()
        .map(text -> '"' + text.replace("\n", "\\n") + '"')
        .collect(Collectors.joining(",", "{\"t\":[", "]}\n"));
  }

  private static long[] bytes(String text) {
    return Texts.decode(text.getBytes(UTF_8), 1);
  }

  private Documents save(String name, List<String> texts) throws IOException {
    return Documents.in(
            Files.writeString(
                folder.resolve(name),
                IntStream.range(0, texts.size() / 2)
                    .mapToObj(i -> record(texts.subList(2 * i, 2 * i + 2)))
                    .collect(Collectors.joining())))
        .withField("t[]");
  }

  private static void shape(String text, BitSet cut, Removal removal) {
    long[] bytes = bytes(text);
    NaiveCuts.spareCharacters(text, cut);
    IntPredicate space = at -> bytes[at] == ' ' || bytes[at] == '\n';
    NaiveCuts.shrink(
        cut,
        at ->
            at == 0
                || at == bytes.length
                || switch (removal.borders()) {
                  case CHAR -> true;
                  case WORD -> space.test(at - 1) || space.test(at);
                  case LINE -> bytes[at - 1] == '\n';
                });
    NaiveCuts.cutRemainders(cut, bytes.length, removal.minRemainder());
  }

  private static String expected(List<String> texts, List<BitSet> cuts, Removal removal) {
    StringBuilder records = new StringBuilder();
    for (int first = 0; first < texts.size(); first += 2) {
      List<String> left = new ArrayList<>();
      double length = 0;
      int cut = 0;
      for (int i = first; i < first + 2; i++) {
        shape(texts.get(i), cuts.get(i), removal);
        length += bytes(texts.get(i)).length;
        cut += cuts.get(i).cardinality();
        left.add(
            removal.action() == Action.DROP
                ? texts.get(i)
                : new String(
                    Texts.encode(NaiveCuts.without(bytes(texts.get(i)), cuts.get(i)), 1), UTF_8));
      }
      if (cut == 0 || cut / length < (removal.action() == Action.DROP ? removal.threshold() : 1)) {
        records.append(record(left));
      }
    }
    return records.toString();
  }

  private Summary run(
      Options options,
      Sieve.Tuning tuning,
      Documents input,
      Removal removal,
      Keep keep,
      @Nullable Documents against)
      throws IOException {
    return new Operation(options, new DiskStorage())
        .execute(
            operation -> {
              CutOperation cutting =
                  new CutOperation(
                      operation,
                      operation.with(options.toBuilder().memory(1 << 20).build()),
                      input,
                      removal,
                      tuning);
              return against == null ? cutting.repeats(keep) : cutting.shared(against, found -> {});
            });
  }

  @Test
  void anyOptionsCombineAndTheSieveChangesNothing() throws IOException {
    int changed = 0;
    for (int seed = 0; seed < 150; seed++) {
      Random random = new Random(7L * seed);
      List<String> all = draw(random, 60);
      boolean overlap = random.nextInt(3) == 0;
      List<String> texts = all.subList(0, overlap ? 50 : 60);
      int window = 3 + random.nextInt(25);
      boolean drops = random.nextInt(3) == 0;
      Keep keep = Keep.values()[random.nextInt(2)];
      Removal removal =
          Removal.ofWindows(window)
              .toFile(folder.resolve("out"))
              .withAction(drops ? Action.DROP : Action.CUT)
              .withThreshold(drops ? random.nextInt(5) / 4.0 : 0)
              .withMinCopies(overlap ? 2 : 2 + random.nextInt(2) * random.nextInt(20))
              .withBorders(Borders.values()[random.nextInt(3)])
              .withMinRemainder(random.nextInt(2) * random.nextInt(20));
      List<long[]> own = texts.stream().map(TreatmentsTest::bytes).toList();
      List<String> others = all.subList(texts.size(), all.size());
      List<BitSet> cuts =
          overlap
              ? NaiveCuts.shared(own, others.stream().map(TreatmentsTest::bytes).toList(), window)
              : NaiveCuts.frequent(own, window, removal.minCopies(), keep == Keep.NONE);
      String right = expected(texts, cuts, removal);
      Options options =
          Options.builder()
              .symbols(SymbolType.U8)
              .memory(random.nextBoolean() ? 1 << 20 : 48 << 10)
              .threads(1 + random.nextInt(3))
              .build();
      Set<List<String>> passages = new HashSet<>();
      for (Sieve.Tuning tuning :
          List.of(
              new Sieve.Tuning(1000, 0, 64),
              new Sieve.Tuning(0, 2, seed % 3 == 0 ? 1 + random.nextInt(8) : 64))) {
        Summary summary =
            run(
                options,
                tuning,
                save("in", texts),
                removal,
                keep,
                overlap ? save("other", others) : null);
        assertThat(Files.readString(folder.resolve("out"))).as("seed " + seed).isEqualTo(right);
        passages.add(
            summary.passages().stream()
                .map(
                    passage ->
                        passage.count()
                            + " "
                            + passage.position()
                            + Arrays.toString(passage.start()))
                .toList());
      }
      assertThat(passages).hasSize(1);
      changed += right.equals(Files.readString(folder.resolve("in"))) ? 0 : 1;
    }
    assertThat(changed).isGreaterThan(90);
  }

  /** The longer window is judged by its start, and the least memory takes several rounds. */
  @ParameterizedTest
  @CsvSource({"60, 65536", "60, 4000000", "700, 4000000"})
  void onlyWhatMayRepeatIsSorted(int window, long memory) throws IOException {
    Random random = new Random(1);
    String unique =
        random.ints(400_000, 'a', 'z').mapToObj(Character::toString).collect(Collectors.joining());
    Documents input = save("in", List.of(unique, "<" + unique.substring(5000, 6000) + ">"));
    Options options = Options.builder().symbols(SymbolType.U8).memory(memory).threads(2).build();
    Summary summary =
        run(
            options,
            Sieve.Tuning.USUAL,
            input,
            Removal.ofWindows(window).toFile(folder.resolve("out")),
            Keep.FIRST,
            null);
    assertThat(Files.readString(folder.resolve("out"))).isEqualTo(record(List.of(unique, "<>")));
    assertThat(summary.report().phases())
        .filteredOn(phase -> phase.phase().equals("output"))
        .singleElement()
        .satisfies(phase -> assertThat(phase.bytesWritten()).isLessThan(200_000));
  }

  private String mask(String name, String content) throws IOException {
    new Deduplicator(Options.builder().memory(1 << 20).build())
        .dedup(
            Documents.in(Files.writeString(folder.resolve(name), content)),
            Keep.FIRST,
            Removal.ofWindows(4).withAction(Action.MASK).toFile(folder.resolve("out")));
    return Files.readString(folder.resolve("out"));
  }

  @Test
  void masksKeepCoordinatesAndQualities() throws IOException {
    assertThat(mask("a.fa", ">a\nACGTT\n>b\nGACGTC\n>c\nCGTT\n"))
        .isEqualTo(">a\nACGTT\n>b\nGNNNNC\n>c\nNNNN\n");
    assertThat(mask("a.fq", "@a\nACGT\n+\n1234\n@b\nGACGT\n+\n56789\n"))
        .isEqualTo("@a\nACGT\n+\n1234\n@b\nGNNNN\n+\n56789\n");
    assertThatThrownBy(() -> mask("a.txt", "text")).hasMessageContaining("only FASTA and FASTQ");
  }
}

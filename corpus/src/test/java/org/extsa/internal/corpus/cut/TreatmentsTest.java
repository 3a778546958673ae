package org.extsa.internal.corpus.cut;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extsa.Options;
import org.extsa.SymbolType;
import org.extsa.corpus.Action;
import org.extsa.corpus.Coverage;
import org.extsa.corpus.Deduplicator;
import org.extsa.corpus.Documents;
import org.extsa.corpus.Ignore;
import org.extsa.corpus.Keep;
import org.extsa.corpus.Removal;
import org.extsa.corpus.ShortDocuments;
import org.extsa.corpus.Summary;
import org.extsa.fixtures.NaiveCuts;
import org.extsa.fixtures.Texts;
import org.extsa.internal.corpus.dedup.sieve.Sieve;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The options of a removal, drawn together, against their definitions. */
class TreatmentsTest extends DrawnCuts {
  private static String pairs(BitSet cut, String pair, long shift, String between) {
    return cut.stream()
        .filter(at -> at == 0 || !cut.get(at - 1))
        .mapToObj(at -> pair.formatted(shift + at, shift + cut.nextClearBit(at)))
        .collect(Collectors.joining(between));
  }

  private static String expected(List<String> texts, List<BitSet> cuts, Removal removal) {
    StringBuilder records = new StringBuilder();
    for (int first = 0; first < texts.size(); first += 2) {
      List<String> left = new ArrayList<>();
      double length = 0;
      int cut = 0;
      for (int i = first; i < first + 2; i++) {

        length += NaiveMatches.bytes(texts.get(i)).length;
        cut += cuts.get(i).cardinality();
        left.add(
            removal.action() == Action.DROP
                ? texts.get(i)
                : new String(
                    Texts.encode(
                        NaiveCuts.without(NaiveMatches.bytes(texts.get(i)), cuts.get(i)), 1),
                    UTF_8));
      }
      if (removal.action() == Action.MARK) {
        String marks =
            "],\"extsa_ranges\":{\"t[0]\":[%s],\"t[1]\":[%s]}}"
                .formatted(
                    pairs(cuts.get(first), "[%d,%d]", 0, ","),
                    pairs(cuts.get(first + 1), "[%d,%d]", 0, ","));
        records.append(record(texts.subList(first, first + 2)).replace("]}", marks));
      } else if (cut == 0
          || cut / length < (removal.action() == Action.DROP ? removal.threshold() : 1)) {
        records.append(record(left));
      }
    }
    return records.toString();
  }

  private String asJson(NaiveMatches.Place place, int border) {
    int number = place.document() % border;
    return "\"file\":\"%s\",\"record\":%d,\"field\":\"t[%d]\",\"start\":%d,\"end\":%d"
        .formatted(
            folder.resolve(place.document() < border ? "in" : "other"),
            number / 2 + 1,
            number % 2,
            place.start(),
            place.end());
  }

  private void assertLists(NaiveMatches naive, List<String> texts, Removal removal)
      throws IOException {
    StringBuilder ranges = new StringBuilder();
    StringBuilder matches = new StringBuilder();
    for (int i = 0, start = 0;
        i < texts.size();
        start += NaiveMatches.bytes(texts.get(i++)).length + 1) {
      ranges.append(pairs(naive.cuts(i), "%d %d\n", start, ""));
      for (NaiveMatches.Covered covered : naive.covered(i)) {
        matches.append(
            "{%s,\"copy\":{%s}}\n"
                .formatted(
                    asJson(covered.range(), texts.size()), asJson(covered.copy(), texts.size())));
      }
    }
    assertThat(Files.readString(folder.resolve("ranges"))).isEqualTo(ranges.toString());
    if (removal.matches().isPresent()) {
      assertThat(Files.readString(folder.resolve("matches"))).isEqualTo(matches.toString());
    }
  }

  private void assertCoverage(NaiveMatches naive, int border, int documents) {
    assertThat(coverage).hasSize(documents - border);
    for (int i = border; i < documents; i++) {
      Coverage told = coverage.get(i - border);
      assertThat(told.searched()).isEqualTo(naive.isSearched(i));
      assertThat(told.found())
          .isEqualTo(
              naive.covered(i).stream()
                  .mapToLong(covered -> covered.range().end() - covered.range().start())
                  .sum());
      assertThat(told.firstFound())
          .isEqualTo(
              naive.covered(i).stream()
                  .map(NaiveMatches.Covered::earliest)
                  .min(
                      Comparator.comparingInt(NaiveMatches.Place::document)
                          .thenComparingInt(NaiveMatches.Place::start))
                  .map(
                      first ->
                          new Coverage.Source(
                              folder.resolve("in"), first.document() / 2 + 1, first.start())));
    }
  }

  /** Without an output, an overlap's first side streams past its second. */
  @Test
  void anyOptionsCombineAndTheSieveChangesNothing() throws IOException {
    int changed = 0;
    for (int seed = 0; seed < 150; seed++) {
      Random random = new Random(7L * seed);
      List<String> all = draw(random, 60);
      boolean overlap = random.nextBoolean();
      List<String> texts = all.subList(0, overlap ? 50 : 60);
      Keep keep = Keep.values()[random.nextInt(2)];
      Removal drawn = drawRemoval(random, overlap);
      Removal removal = random.nextBoolean() ? drawn : drawn.withMatches(folder.resolve("matches"));
      NaiveMatches naive = new NaiveMatches(all, texts.size(), removal, keep);
      String right =
          expected(texts, IntStream.range(0, texts.size()).mapToObj(naive::cuts).toList(), removal);
      Options options =
          Options.builder()
              .force(true)
              .symbols(SymbolType.U8)
              .memory(random.nextBoolean() ? 1 << 20 : 48 << 10)
              .threads(1 + random.nextInt(3))
              .build();
      Sieve.Tuning sifting = new Sieve.Tuning(0, 2, seed % 3 == 0 ? 1 + random.nextInt(8) : 64);
      Set<List<Object>> summaries = new HashSet<>();
      for (int way = 0; way < (overlap ? 3 : 2); way++) {
        Summary summary =
            run(
                options,
                way == 0 ? new Sieve.Tuning(1000, 0, 64) : sifting,
                save("in", texts),
                way == 2 ? removal : removal.toFile(folder.resolve("out")),
                keep,
                overlap ? save("other", all.subList(texts.size(), all.size())) : null);
        assertThat(Files.readString(folder.resolve("out"))).as("seed " + seed).isEqualTo(right);
        assertLists(naive, texts, removal);
        assertCoverage(naive, texts.size(), all.size());
        summaries.add(
            List.of(
                summary.documentsIn(),
                summary.documentsOut(),
                summary.bytesIn(),
                summary.bytesOut(),
                summary.report().length(),
                summary.passages().stream()
                    .map(
                        passage ->
                            passage.count()
                                + " "
                                + passage.position()
                                + Arrays.toString(passage.start()))
                    .toList()));
      }
      assertThat(summaries).as("seed " + seed).hasSize(1);
      changed += Files.size(folder.resolve("ranges")) > 0 ? 1 : 0;
    }
    assertThat(changed).isGreaterThan(90);
  }

  /** The leaks lie across the blocks in which a long document is judged. */
  @ParameterizedTest
  @CsvSource({"1, false", "3, false", "1, true", "3, true"})
  void trainingDataThatSharesNothingIsNotKept(int threads, boolean folds) throws IOException {
    Random random = new Random(threads);
    List<String> texts =
        Stream.generate(
                () ->
                    random
                        .ints(10_000, 'а', 'я')
                        .mapToObj(Character::toString)
                        .collect(Collectors.joining("", "x", "")))
            .limit(200)
            .toList();
    List<String> leaks =
        List.of(texts.get(41).substring(8180, 8210), texts.get(150).substring(8187, 8197));
    Removal removal =
        Removal.ofWindows(60)
            .withShortDocuments(ShortDocuments.WHOLE)
            .ignoring(folds ? Set.of(Ignore.CASE) : Set.of());
    Options options =
        Options.builder().symbols(SymbolType.U8).memory(1 << 20).threads(threads).build();
    Summary summary =
        run(
            options,
            Sieve.Tuning.USUAL,
            save("in", texts),
            removal,
            Keep.FIRST,
            save(
                "other",
                leaks.stream().map(leak -> folds ? leak.toUpperCase(Locale.ROOT) : leak).toList()));
    assertThat(coverage.stream().map(found -> found.firstFound().orElseThrow()))
        .containsExactly(
            new Coverage.Source(folder.resolve("in"), 21, 16_359),
            new Coverage.Source(folder.resolve("in"), 76, 16_373));
    assertThat(summary.bytesIn() - summary.bytesOut()).isEqualTo(80);
    assertThat(summary.report().phases())
        .filteredOn(phase -> phase.phase().equals("hash-windows"))
        .singleElement()
        .satisfies(phase -> assertThat(phase.bytesRead()).isLessThan(summary.bytesIn() / 20));
  }

  @Test
  void whatAFormatCannotExpressIsRefused() throws IOException {
    Deduplicator deduplicator = new Deduplicator(Options.builder().memory(1 << 20).build());
    Documents text = Documents.in(Files.writeString(folder.resolve("a.txt"), "text"));
    Removal removal = Removal.ofWindows(4);
    assertThatThrownBy(() -> deduplicator.dedup(text, Keep.FIRST, removal.withAction(Action.MARK)))
        .hasMessageContaining("no fields to hold marks");
    assertThatThrownBy(
            () ->
                deduplicator.dedup(
                    text.withSeparator(0), Keep.FIRST, removal.ignoring(Set.of(Ignore.CASE))))
        .hasMessageContaining("holds tokens");
    assertThatThrownBy(
            () ->
                deduplicator.dedup(
                    text, Keep.FIRST, removal.withShortDocuments(ShortDocuments.WHOLE)))
        .hasMessageContaining("only by an overlap");
    assertThatThrownBy(
            () ->
                deduplicator.dedup(text, Keep.FIRST, removal.withMatches(folder.resolve("m.csv"))))
        .hasMessageContaining("plain JSON Lines");
    assertThatThrownBy(
            () ->
                deduplicator.dedup(
                    text,
                    Keep.FIRST,
                    removal.withMatches(folder.resolve("m")).withRanges(folder.resolve("m"))))
        .hasMessageContaining("another output");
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
    new Deduplicator(Options.builder().memory(1 << 20).force(true).build())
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

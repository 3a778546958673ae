package org.extsa.corpus;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extsa.Options;
import org.extsa.SuffixSorter;
import org.extsa.SymbolType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Where a query repeats itself, its spans are repeated without a search. */
class PeriodicMatchesTest {
  @TempDir Path path;

  private TextSearch open(List<String> documents, Options options) throws IOException {
    Folder folder = new Folder(path);
    Path lines = folder.write("lines", String.join("\n", documents) + "\n");
    folder.pack(Documents.in(lines).withFormat(DocumentFormat.LINES));
    new SuffixSorter(Folder.OPTIONS).sort(folder.at("packed"), folder.at("packed.sa"));
    return TextSearch.open(folder.at("packed"), options);
  }

  private static String bases(Random random, int length) {
    return random
        .ints(length, 0, 5)
        .mapToObj(base -> "ACGTN".substring(base, base + 1))
        .collect(Collectors.joining());
  }

  /** Stretches of one period, at any phase, between a few other bases. */
  private static String stretches(Random random, String period, int count, int longest) {
    StringBuilder text = new StringBuilder();
    for (int stretch = 0; stretch < count; stretch++) {
      int phase = random.nextInt(period.length());
      text.append(bases(random, random.nextInt(3)));
      text.append(period.repeat(longest + 1), phase, phase + 1 + random.nextInt(longest));
    }
    return text.toString();
  }

  private static long[] symbols(String text) {
    return SymbolType.U8.decode(text.getBytes(UTF_8));
  }

  @Test
  void spansAndPlacesAreThoseOfTheDefinition() throws IOException {
    for (int seed = 0; seed < 150; seed++) {
      Random random = new Random(seed);
      String period = bases(random, 1 + random.nextInt(7));
      List<String> documents =
          Stream.generate(() -> stretches(random, period, 2, 16))
              .limit(1 + random.nextInt(4))
              .toList();
      NaiveSearch naive =
          new NaiveSearch(documents.stream().map(PeriodicMatchesTest::symbols).toList());
      try (TextSearch search = open(documents, Folder.OPTIONS)) {
        for (boolean bothStrands : List.of(false, true)) {
          naive.checkPlaces(search, symbols(stretches(random, period, 3, 70)), bothStrands, random);
        }
      }
    }
  }

  /** Each search for places asks whether it is cancelled, so the questions count the searches. */
  @ParameterizedTest
  @ValueSource(strings = {"N", "TTAGGG", "ACGTTGCATTAGC"})
  void aLongStretchTakesFewSearches(String period) throws IOException {
    int length = 6000 * period.length();
    String stretch = period.repeat(6000);
    AtomicLong searches = new AtomicLong();
    Options counting =
        Folder.OPTIONS.toBuilder().cancelWhen(() -> searches.incrementAndGet() < 0).build();
    // The many short spans of the flank must not make the search slow to notice the stretch.
    String flank = bases(new Random(1), 40_000).replace('N', 'A') + "R";
    List<String> documents = List.of(stretch, bases(new Random(2), 5000).replace('N', 'A'));
    List<TextSearch.Match> matches = new ArrayList<>();
    List<Long> searchesByThen = new ArrayList<>();
    try (TextSearch search = open(documents, counting)) {
      search.locateMatches(
          (flank + stretch + stretch).getBytes(UTF_8),
          1,
          1,
          match -> {
            if (match.start() >= flank.length()) {
              matches.add(match);
              searchesByThen.add(searches.get());
            }
          },
          hit -> {});
    }
    assertThat(matches)
        .isEqualTo(
            IntStream.rangeClosed(0, 6000)
                .map(copy -> flank.length() + copy * period.length())
                .mapToObj(start -> new TextSearch.Match(start, start + length, 1))
                .toList());
    assertThat(searchesByThen.get(6000) - searchesByThen.get(0)).isBetween(1L, 10L);
  }

  @Test
  void placesTooManyToKeepAreLookedUpAgain() throws IOException {
    List<String> documents = Stream.generate(() -> "NNNN").limit(1500).toList();
    List<Long> found = new ArrayList<>();
    try (TextSearch search = open(documents, Folder.OPTIONS)) {
      search.locateMatches(
          "N".repeat(10).getBytes(UTF_8), 2, 1200, match -> {}, hit -> found.add(hit.document()));
    }
    assertThat(found).isEqualTo(IntStream.range(0, 7 * 1200).mapToObj(hit -> hit % 1200L).toList());
  }
}

package org.extsa.internal.corpus.cut;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extsa.Options;
import org.extsa.SymbolType;
import org.extsa.corpus.Action;
import org.extsa.corpus.Coverage;
import org.extsa.corpus.Documents;
import org.extsa.corpus.Keep;
import org.extsa.corpus.Removal;
import org.extsa.corpus.ShortDocuments;
import org.extsa.corpus.Summary;
import org.extsa.internal.corpus.dedup.sieve.Sieve;
import org.junit.jupiter.api.Test;

class MaxCopiesTest extends DrawnCuts {
  private static List<String> letters(Random random, int count) {
    return Stream.generate(
            () ->
                random
                    .ints(random.nextInt(3) * random.nextInt(20), 0, 9)
                    .mapToObj(k -> "aaaaabbcd".substring(k, k + 1))
                    .collect(Collectors.joining()))
        .limit(count)
        .toList();
  }

  private static long holders(List<String> training, String piece) {
    return IntStream.range(0, training.size())
        .filter(i -> training.get(i).contains(piece))
        .map(i -> i / 2)
        .distinct()
        .count();
  }

  private static List<String> piecesOf(String test, int window, boolean whole) {
    return test.length() < window
        ? whole && !test.isEmpty() ? List.of(test) : List.of()
        : IntStream.rangeClosed(0, test.length() - window)
            .mapToObj(at -> test.substring(at, at + window))
            .toList();
  }

  private static BitSet covered(String text, Collection<String> pieces) {
    BitSet covered = new BitSet();
    for (String piece : pieces) {
      IntStream.range(0, text.length())
          .filter(at -> text.startsWith(piece, at))
          .forEach(at -> covered.set(at, at + piece.length()));
    }
    return covered;
  }

  @Test
  void whatTooManyRecordsHoldIsPassedOverAndReported() throws IOException {
    int mixed = 0;
    for (int seed = 0; seed < 120; seed++) {
      Random random = new Random(13L * seed);
      // So many records do not fit in the least memory.
      List<String> training = letters(random, seed % 10 == 0 ? 600 : 60);
      List<String> tests = letters(random, 10);
      int window = 3 + random.nextInt(8);
      int most = 1 + random.nextInt(6);
      boolean whole = random.nextBoolean();
      Removal removal =
          Removal.ofWindows(window)
              .withMaxCopies(most)
              .withShortDocuments(whole ? ShortDocuments.WHOLE : ShortDocuments.SKIP);
      Options options =
          Options.builder()
              .force(true)
              .symbols(SymbolType.U8)
              .memory(seed % 2 == 0 ? 56 << 10 : 1 << 20)
              .threads(1 + random.nextInt(3))
              .build();
      Summary summary =
          run(
              options,
              new Sieve.Tuning(seed % 3 == 0 ? 1000 : 0, 2, 64),
              save("in", training),
              random.nextBoolean() ? removal : removal.toFile(folder.resolve("out")),
              Keep.FIRST,
              save("other", tests));

      Set<String> counting = new HashSet<>();
      for (int test = 0; test < tests.size(); test++) {
        List<String> pieces = piecesOf(tests.get(test), window, whole);
        List<String> found =
            pieces.stream()
                .filter(piece -> holders(training, piece) > 0 && holders(training, piece) <= most)
                .toList();
        long passed = pieces.stream().filter(piece -> holders(training, piece) > most).count();
        counting.addAll(found);
        assertThat(coverage.get(test).passedOver()).as("seed " + seed).isEqualTo(passed);
        assertThat(coverage.get(test).found())
            .as("seed " + seed)
            .isEqualTo(covered(tests.get(test), found).cardinality());
        mixed += passed > 0 && !found.isEmpty() ? 1 : 0;
      }
      assertThat(summary.bytesIn() - summary.bytesOut())
          .as("seed " + seed)
          .isEqualTo(
              training.stream().mapToLong(text -> covered(text, counting).cardinality()).sum());
    }
    assertThat(mixed).isGreaterThan(100);
  }

  @Test
  void theSummaryNamesEachTestDocumentThatHoldsACommonRule() throws IOException {
    String rule = "=".repeat(40);
    String leak = "What is the longest river of Patagonia?";
    List<String> training = new ArrayList<>(List.of(leak, leak));
    IntStream.range(0, 30)
        .forEach(record -> training.addAll(List.of(record + rule + record + rule, "x" + rule)));
    Documents tests =
        save(
            "other",
            List.of(
                "Nothing like any training record.", "A" + rule + "?", leak, "B" + rule + "=="));
    Removal removal = Removal.ofWindows(30).withAction(Action.DROP);
    Options options = Options.builder().symbols(SymbolType.U8).memory(1 << 20).build();
    Path file = folder.resolve("other");

    Summary all =
        run(options, Sieve.Tuning.USUAL, save("in", training), removal, Keep.FIRST, tests);
    assertThat(all.documentsOut()).isZero();
    assertThat(all.effects())
        .containsExactly(
            new Coverage.Effect(1, file, 1, 30),
            new Coverage.Effect(3, file, 2, 30),
            new Coverage.Effect(2, file, 2, 1));
    Summary few =
        run(
            options,
            Sieve.Tuning.USUAL,
            save("in", training),
            removal.withMaxCopies(29),
            Keep.FIRST,
            tests);
    assertThat(few.documentsOut()).isEqualTo(60);
    assertThat(few.effects()).containsExactly(new Coverage.Effect(2, file, 2, 1));
    assertThat(coverage).extracting(Coverage::passedOver).containsExactly(0L, 11L, 0L, 13L);
    Summary spared =
        run(
            options,
            Sieve.Tuning.USUAL,
            save("in", training),
            removal.withThreshold(1),
            Keep.FIRST,
            tests);
    assertThat(spared.effects()).isEqualTo(few.effects());
  }
}

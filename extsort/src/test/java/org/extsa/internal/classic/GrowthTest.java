package org.extsa.internal.classic;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.ToLongFunction;
import org.extsa.Algorithm;
import org.extsa.fixtures.Effort;
import org.extsa.fixtures.Texts;
import org.extsa.internal.classic.common.Heartbeat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Counted steps grow as each algorithm claims, when the text gets ten times as long. */
class GrowthTest {
  private static final int SHORT = Effort.of(40_000, 100_000);

  /** Ten, and a little for the levels and sizes that do not scale evenly. */
  private static final double LINEAR = 10.8;

  /** Twelve, and a little since rounds are whole. */
  private static final double LINEAR_TIMES_LOG = 13.5;

  /** The kinds of text on which a sorter is quadratic. */
  private static final Map<Algorithm, List<String>> QUADRATIC =
      Map.of(
          Algorithm.ITOH_TANAKA, List.of("one-letter", "fibonacci", "two-ramps"),
          Algorithm.SEWARD, List.of("fibonacci", "two-ramps"),
          Algorithm.MANZINI_FERRAGINA, List.of("fibonacci", "two-ramps"),
          Algorithm.SCHURMANN_STOYE, List.of("two-ramps"),
          Algorithm.MANISCALCO, List.of("two-ramps"));

  private static int[] text(String kind, int length) {
    long[] text =
        switch (kind) {
          case "random" -> Texts.uniform(new Random(1), length, length);
          case "fibonacci" -> Texts.fibonacci(length);
          case "two-ramps" -> Texts.twoRamps(length);
          default -> new long[length];
        };
    return Arrays.stream(text).mapToInt(symbol -> (int) symbol).toArray();
  }

  private static double growth(ToLongFunction<int[]> counter, String kind, int length) {
    long shorter = counter.applyAsLong(text(kind, length));
    assertThat(shorter).isGreaterThan(length);
    return (double) counter.applyAsLong(text(kind, 10 * length)) / shorter;
  }

  @ParameterizedTest
  @EnumSource
  void growsAsClaimed(Algorithm algorithm) throws ReflectiveOperationException {
    ToLongFunction<int[]> counter = StepCounter.of(algorithm);
    double claimed =
        switch (algorithm) {
          case IN_PLACE, IN_PLACE_READ_ONLY, DC3, KO_ALURU, SA_IS -> LINEAR;
          default -> LINEAR_TIMES_LOG;
        };
    Set<String> kinds = new LinkedHashSet<>(List.of("random", "one-letter", "fibonacci"));
    kinds.addAll(QUADRATIC.getOrDefault(algorithm, List.of()));
    for (String kind : kinds) {
      boolean quadratic = QUADRATIC.getOrDefault(algorithm, List.of()).contains(kind);
      double growth = growth(counter, kind, quadratic ? 2000 : SHORT);
      System.out.printf("%s on %s: %.2f%n", algorithm, kind, growth);
      assertThat(growth).as(kind).isBetween(quadratic ? 50 : 0.0, quadratic ? 130 : claimed);
    }
  }

  @Test
  void dsufsortSavesRoundsOnAPeriodicText() {
    assertThat(rounds(Algorithm.DSUFSORT)).isPositive().isLessThan(rounds(Algorithm.QSUFSORT));
  }

  private static int rounds(Algorithm algorithm) {
    byte[] text = "tobeornottobe, that is".repeat(1000).getBytes(UTF_8);
    Heartbeat heartbeat = new Heartbeat(() -> {});
    ClassicSorter.valueOf(algorithm.name()).sort(Input.of(text), new int[text.length], heartbeat);
    return heartbeat.rounds();
  }
}

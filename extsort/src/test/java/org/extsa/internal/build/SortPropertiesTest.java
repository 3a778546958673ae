package org.extsa.internal.build;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.extsa.Report;
import org.extsa.SymbolType;
import org.extsa.fixtures.Effort;
import org.extsa.fixtures.Naive;
import org.extsa.fixtures.Texts;
import org.extsa.internal.io.Bits;
import org.extsa.internal.sais.plan.MemoryPlan;
import org.extsa.internal.sais.plan.Planner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The sorter against naive sorting, with shrunk plans. */
class SortPropertiesTest {
  /** The builds of bytes that took two passes at level 0, and those that took one. */
  private final int[] ways = new int[2];

  /**
   * Of those with one pass and passes at level 1: how many wrote an interleave, and how many not.
   */
  private final int[] feeds = new int[2];

  private int builtWithoutNames;

  private static boolean has(Report report, int level, String name) {
    return report.phases().stream()
        .anyMatch(phase -> phase.level() == level && phase.phase().equals(name));
  }

  private void assertBothWaysWereTaken(int least) {
    assertThat(ways[0]).as("builds with two passes").isGreaterThanOrEqualTo(least);
    assertThat(ways[1]).as("builds with one pass").isGreaterThanOrEqualTo(least);
  }

  private Report check(long[] text, SymbolType symbols, MemoryPlan plan) throws IOException {
    BuildInRam bench = new BuildInRam(text, symbols);
    try {
      Report report = bench.build(plan);
      bench.assertBuilt(Naive.suffixArray(text));
      assertThat(bench.disk.mostOpenHandles()).isLessThan(31 + plan.threads());
      if (symbols == SymbolType.U8 && text.length > plan.ramSymbols()) {
        ways[BuildInRam.tookOnePass(report) ? 1 : 0]++;
        if (BuildInRam.tookOnePass(report) && has(report, 1, "pass-up")) {
          feeds[has(report, 1, "pass-down") ? 0 : 1]++;
        }
      }
      builtWithoutNames += has(report, 0, "count-tokens") ? 1 : 0;
      assertThat(has(report, 0, "pass-down")).as("an interleave of level 0").isFalse();
      return report;
    } catch (AssertionError | RuntimeException e) {
      throw new AssertionError(plan + " on " + Arrays.toString(text), e);
    }
  }

  @ParameterizedTest
  @CsvSource({"2, 12", "3, 8"})
  void sortsEveryShortString(int letters, int maxLength) throws IOException {
    Random random = new Random(letters);
    int deep = 0;
    for (long[] text : Texts.all(letters, maxLength - Effort.of(1, 0))) {
      Report report = check(text, SymbolType.U8, ShrunkPlans.draw(random, text.length, 1));
      deep += BuildInRam.externalLevels(report) >= 2 ? 1 : 0;
    }
    assertThat(deep).as("builds with two external levels").isGreaterThan(Effort.of(200, 1000));
    assertBothWaysWereTaken(Effort.of(200, 1000));
  }

  @ParameterizedTest
  @EnumSource(SymbolType.class)
  void sortsHardShapesThroughSeveralLevels(SymbolType symbols) throws IOException {
    int deep = 0;
    for (int seed = 0; seed < Effort.of(300, 5000); seed++) {
      Random random = new Random(31L * seed + symbols.bytes());
      long[] text = Texts.mixed(random, ShrunkPlans.size(random, 20, 12), symbols.bytes());
      MemoryPlan plan = ShrunkPlans.draw(random, text.length, 1 + random.nextInt(3));
      deep += BuildInRam.externalLevels(check(text, symbols, plan)) >= 3 ? 1 : 0;
    }
    assertThat(deep).as("builds with three external levels").isGreaterThan(50);
    assertBothWaysWereTaken(symbols == SymbolType.U8 ? 100 : 0);
    if (symbols == SymbolType.U8) {
      assertThat(feeds[0]).as("unfoldings from an interleave").isGreaterThan(10);
      assertThat(feeds[1]).as("unfoldings that a pass fed").isGreaterThan(50);
    } else if (symbols == SymbolType.U16) {
      assertThat(builtWithoutNames)
          .as("builds on the tokens as they are")
          .isBetween(30, Effort.of(270, 4500));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 16})
  void theArrayDoesNotDependOnThreadsOrChunks(int threads) throws IOException {
    for (int seed = 0; seed < Effort.of(500, 5000) / 5; seed++) {
      Random random = new Random(1_000_003L * seed);
      SymbolType symbols = seed % 2 == 0 ? SymbolType.U8 : SymbolType.values()[seed % 3];
      long[] text = Texts.mixed(random, ShrunkPlans.size(random, 20, 11), symbols.bytes());
      check(
          text,
          symbols,
          ShrunkPlans.withLeastChunks(ShrunkPlans.draw(random, text.length, threads)));
    }
    assertBothWaysWereTaken(15);
  }

  @ParameterizedTest
  @EnumSource(SymbolType.class)
  void stretchesOfOneSymbolKeepTheirOrderAtEveryLength(SymbolType symbols) throws IOException {
    for (int seed = 0; seed < 150; seed++) {
      Random random = new Random(1_000_003L * seed);
      long[] text = new long[1500];
      int around = 1 + random.nextInt(70);
      for (int from = 0, to; from < text.length; from = to) {
        to = Math.min(text.length, from + (random.nextBoolean() ? 1 : around + random.nextInt(4)));
        Arrays.fill(text, from, to, random.nextInt(3) * ((1L << 8 * symbols.bytes()) - 1) / 2);
      }
      check(text, symbols, ShrunkPlans.draw(random, text.length, 1));
    }
    assertBothWaysWereTaken(symbols == SymbolType.U8 ? 30 : 0);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 16})
  void theWordsOfMostStretchesUnfold(int threads) throws IOException {
    Random random = new Random(threads);
    for (int round = 0; round < Effort.of(6, 12); round++) {
      LongStream.Builder hills = LongStream.builder();
      for (int step = 0; step < 2 * 510 + 300; step++) {
        int copies = round % 3 == 0 ? 1 : 1 + random.nextInt(round);

        for (int i = 0; i < copies; i++) {
          hills.add(Math.abs((step + 255) % 510 - 255));
        }
      }
      long[] text = hills.build().toArray();

      check(
          text,
          SymbolType.U8,
          ShrunkPlans.withAmpleLexicon(
              ShrunkPlans.draw(random, text.length, threads), text.length));
    }
    assertThat(ways).containsExactly(0, Effort.of(6, 12));
  }

  @ParameterizedTest
  @CsvSource({"00, 8192", "ff, 20000", "20, 5000", "0a20, 32768"})
  void paddedRecordsAreMergedWithoutRandomReads(String filler, int recordBytes) throws IOException {
    Random random = new Random(1);
    byte[] pattern = HexFormat.of().parseHex(filler);
    long[] text = new long[1 << 21];
    Arrays.setAll(text, i -> pattern[i % pattern.length] & 0xff);
    for (int start = 0; start < text.length - 8; start += recordBytes) {
      Arrays.fill(text, start, start + 1 + random.nextInt(8), 'a' + random.nextInt(26));
    }
    BuildInRam bench = new BuildInRam(text, SymbolType.U8);
    bench.options.width(3);
    MemoryPlan plan = requireNonNull(Planner.plan(text.length, 1, 2 << 20, 1));
    long blocks = Bits.ceilDiv(text.length, plan.blockSymbols());

    // Each block has a few short streams. Whatever else is read comes in whole frames.
    assertThat(bench.build(plan).phases())
        .filteredOn(phase -> phase.phase().equals("merge"))
        .isNotEmpty()
        .allSatisfy(
            phase ->
                assertThat(phase.requests())
                    .isLessThanOrEqualTo(8 * blocks + 2 * phase.bytesRead() / plan.frameBytes()));
  }

  @Test
  void fibonacciWordGoesExternalAtEveryLevel() throws IOException {
    Report report = check(Texts.fibonacci(5000), SymbolType.U8, ShrunkPlans.saving(5000));
    assertThat(BuildInRam.externalLevels(report)).isGreaterThanOrEqualTo(6);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 255})
  void runsThatSpanManyBlocksKeepTheirType(int around) throws IOException {
    Random random = new Random(around);
    long[] text = new long[2000];
    Arrays.fill(text, 1);
    text[0] = around;
    text[700] = 255 - around;
    text[1400] = around;
    for (int round = 0; round < 30; round++) {
      check(text, SymbolType.U8, ShrunkPlans.draw(random, text.length, 2));
    }
    assertBothWaysWereTaken(5);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void writesEveryWidth(int width) throws IOException {
    long[] text = Texts.decode(Texts.words(new Random(width), 256), 1);
    Arrays.fill(text, 100, 120, ' ');
    for (MemoryPlan plan : List.of(ShrunkPlans.saving(256), ShrunkPlans.unfolding(256))) {
      BuildInRam bench = new BuildInRam(text, SymbolType.U8);
      bench.options.width(width);
      ways[BuildInRam.tookOnePass(bench.build(plan)) ? 1 : 0]++;
      assertThat(bench.disk.get(BuildInRam.ARRAY))
          .isEqualTo(Texts.encode(Naive.suffixArray(text), width));
    }
    assertBothWaysWereTaken(1);
  }

  /** With the planner's own sizes: what real texts have does not cost them the one pass. */
  @ParameterizedTest
  @CsvSource({"plain, true", "gap, true", "padding, true", "base64, true", "random, false"})
  void thePlanChoosesByTheLexicon(String kind, boolean onePass) throws IOException {
    Random random = new Random(7);
    long[] text = Texts.uniform(random, 3 << 20, kind.equals("random") ? 256 : 4);
    if (kind.equals("gap")) {
      Arrays.fill(text, 1 << 20, 2 << 20, 'N');
    }
    for (int at = 0; kind.equals("padding") && at < text.length; at += 2048) {
      Arrays.fill(text, at + random.nextInt(2048), at + 2048, 0);
    }
    for (int at = 0; kind.equals("base64") && at < text.length / 60; at++) {
      text[at] = 'A' + random.nextInt(64);
    }
    BuildInRam bench = new BuildInRam(text, SymbolType.U8);
    bench.options.width(3);
    MemoryPlan plan = requireNonNull(Planner.plan(text.length, 1, 12 << 20, 2));
    assertThat(BuildInRam.tookOnePass(bench.build(plan))).isEqualTo(onePass);
    byte[] array = bench.disk.get(BuildInRam.ARRAY);
    bench.assertPaired();
    assertThat(BuildInRam.tookOnePass(bench.build(plan.withoutUnfolding()))).isFalse();
    assertThat(Arrays.mismatch(bench.disk.get(BuildInRam.ARRAY), array)).isNegative();
  }
}

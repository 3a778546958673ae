package org.extsa.internal.sais.plan;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.extsa.BuildPlan;
import org.extsa.Options;
import org.extsa.Report;
import org.extsa.SuffixSorter;
import org.extsa.SymbolType;
import org.extsa.fixtures.Texts;
import org.extsa.internal.io.Bits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class PlannerTest {
  @ParameterizedTest
  @CsvSource({"1, 1", "1, 16", "2, 2", "4, 64"})
  void theLeastBudgetAndAllAboveItGiveAPlan(int symbolBytes, int threads) {
    for (long length = 1; length < 1L << 41; length = 3 * length + 1) {
      long least = Planner.leastBudget(length, symbolBytes, threads);
      assertThat(least).as("length %d", length).isPositive();
      for (long budget = least; budget < 300 * least; budget += budget / 13) {
        MemoryPlan plan = Planner.plan(length, symbolBytes, budget, threads);
        assertThat(plan).as("length %d, budget %d", length, budget).isNotNull();
        long blocks = Bits.ceilDiv(length, plan.blockSymbols());
        assertThat(blocks).isLessThanOrEqualTo(MemoryPlan.MAX_BLOCKS);
        long passes =
            blocks * plan.cursorFrameBytes()
                + plan.queue().tailBytes()
                + (long) plan.queue().maxWeight() * MemoryPlan.Rounds.BYTES_PER_ITEM;
        assertThat(passes + plan.pool().readAheadBytes() + plan.saving().ramBytes())
            .isLessThan(budget);
        MemoryPlan.Unfolding unfolding = plan.unfolding();
        long onePass =
            blocks * unfolding.orderFrameBytes()
                + (long) unfolding.roundItems() * MemoryPlan.Unfolding.BYTES_PER_ITEM
                + (long) plan.threads()
                    * unfolding.pieceEntries()
                    * MemoryPlan.Unfolding.BYTES_PER_PIECE_ENTRY
                + unfolding.dealBytes();
        assertThat(onePass).isLessThan(plan.pool().workerBytes());
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"256, 1", "256, 8", "1900, 1", "1900, 20", "1900, 450", "30000, 1024"})
  void threadsNeverCostFrames(long budgetMib, long lengthGib) {
    MemoryPlan two = requireNonNull(Planner.plan(lengthGib << 30, 1, budgetMib << 20, 2));
    for (int threads : new int[] {3, 16, 64, 256}) {
      MemoryPlan many = requireNonNull(Planner.plan(lengthGib << 30, 1, budgetMib << 20, threads));
      assertThat(many.threads()).isGreaterThan(2);
      assertThat(many.blockSymbols()).isEqualTo(two.blockSymbols());
      assertThat(many.cursorFrameBytes()).isEqualTo(two.cursorFrameBytes());
      assertThat(many.unfolding().orderFrameBytes()).isEqualTo(two.unfolding().orderFrameBytes());
      assertThat(many.merge().runFrameBytes()).isEqualTo(two.merge().runFrameBytes());
      assertThat(many.queue().frameBytes(many.queue().tailBytes(), 1000))
          .isEqualTo(two.queue().frameBytes(two.queue().tailBytes(), 1000));
    }
  }

  @Test
  void aTextThatFitsKeepsItsScratchInRamAndALargerOneTakesCheckpoints() {
    MemoryPlan.Saving fitting = Planner.plan(256 << 20, 1, 1900 << 20, 2).saving();
    assertThat(fitting.ramBytes()).isGreaterThan(5L * (256 << 20));
    assertThat(fitting.enabled()).isFalse();
    MemoryPlan.Saving larger = Planner.plan(1 << 30, 1, 1900 << 20, 2).saving();
    assertThat(larger.ramBytes()).isZero();
    assertThat(larger.enabled()).isTrue();
    assertThat(Planner.plan(512 << 20, 1, 8L << 30, 2).saving().levels())
        .isEqualTo(Integer.MAX_VALUE);
  }

  @ParameterizedTest
  @EnumSource(SymbolType.class)
  void theDiskModelIsNeverTooLow(SymbolType symbols, @TempDir Path folder) throws IOException {
    int length = 400_000;
    Random random = new Random(1);
    long alphabet = 1L << 8 * symbols.bytes();
    long[] zigzag = Texts.uniform(random, length, alphabet / 2);
    Arrays.setAll(zigzag, i -> zigzag[i] + i % 2 * (alphabet / 2));
    List<long[]> texts =
        List.of(
            zigzag,
            new long[length],
            Texts.uniform(random, length, alphabet),
            Texts.fibonacci(length),
            Texts.decode(Texts.words(random, length), 1));
    SuffixSorter sorter =
        new SuffixSorter(Options.builder().symbols(symbols).memory(2 << 20).width(3).build());
    for (long[] text : texts) {
      Path file = Files.write(folder.resolve("text"), symbols.encode(text));
      BuildPlan plan = sorter.plan(file, folder.resolve("array"));
      Report report = sorter.sort(file, folder.resolve("array"));
      long whileWriting =
          report.phases().get(report.phases().size() - 1).peakScratchBytes() + 3L * length;
      assertThat(plan.expectedDiskBytes())
          .isBetween(Math.max(report.peakScratchBytes(), whileWriting), plan.maxDiskBytes());
    }
  }
}

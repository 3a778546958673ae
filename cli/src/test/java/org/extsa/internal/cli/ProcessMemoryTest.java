package org.extsa.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.extsa.internal.io.Sizes;
import org.extsa.internal.io.mapped.MappedInput;
import org.extsa.internal.sais.plan.Planner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ProcessMemoryTest {
  @Test
  void moreMemoryNeverGivesLessHeap() {
    for (long limit = ProcessMemory.LEAST;
        limit < 4096 * ProcessMemory.MIB;
        limit += ProcessMemory.MIB) {
      assertThat(ProcessMemory.heap(limit + ProcessMemory.MIB))
          .isGreaterThanOrEqualTo(ProcessMemory.heap(limit));
    }
  }

  @Test
  void mappedInputsHaveRoomBesideTheHeapAndTheJvm() {
    for (long limit = ProcessMemory.LEAST;
        limit < 4096 * ProcessMemory.MIB;
        limit += ProcessMemory.MIB) {
      long windows = MappedInput.bytesWithin(MemoryUse.SORTING.budget(limit));
      long mapping = windows == 0 ? 0 : 16 * ProcessMemory.MIB + 2 * windows;
      assertThat(limit - ProcessMemory.heap(limit))
          .isGreaterThanOrEqualTo(64 * ProcessMemory.MIB + limit / 32 + mapping);
    }
  }

  @ParameterizedTest
  @EnumSource(MemoryUse.class)
  void anAdvisedLimitGivesTheBudget(MemoryUse use) {
    for (long budget = 1 << 20; budget < 1L << 42; budget += budget / 7) {
      assertThat(use.budget(Sizes.parse(ProcessMemory.asOption(use.limitFor(budget)))))
          .isGreaterThanOrEqualTo(budget);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "512, 86, 44",
    "1024, 315, 160",
    "2048, 1024, 512",
    "8192, 4096, 2048",
    "32768, 8192, 4301"
  })
  void eachLimitSortsTheLongestTextThatTheManualStates(long limitMib, long bytesGi, long tokensGi) {
    long budget = MemoryUse.SORTING.budget(limitMib << 20);

    assertThat(Planner.plan(bytesGi << 30, 1, budget, 2)).isNotNull();
    assertThat(Planner.plan(tokensGi << 30, 2, budget, 2)).isNotNull();
  }
}

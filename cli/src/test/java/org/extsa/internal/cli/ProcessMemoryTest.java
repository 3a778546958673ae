package org.extsa.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.extsa.internal.io.mapped.MappedInput;
import org.junit.jupiter.api.Test;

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
      long windows = MappedInput.bytesWithin(ProcessMemory.budget(limit));
      long mapping = windows == 0 ? 0 : 16 * ProcessMemory.MIB + 2 * windows;
      assertThat(limit - ProcessMemory.heap(limit))
          .isGreaterThanOrEqualTo(64 * ProcessMemory.MIB + limit / 32 + mapping);
    }
  }
}

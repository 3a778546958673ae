package org.extsa.internal.build;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.util.Arrays;
import java.util.Random;
import org.extsa.SymbolType;
import org.extsa.fixtures.FaultyStorage;
import org.extsa.fixtures.Naive;
import org.extsa.fixtures.Texts;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.sais.plan.MemoryPlan;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Fails each operation of a small build of several levels in turn, and then builds again. */
class FaultInjectionTest {
  private static final long[] TEXT = Texts.decode(Texts.words(new Random(5), 700), 1);
  private static final long[] EXPECTED = Naive.suffixArray(TEXT);
  private static final MemoryPlan PLAN = ShrunkPlans.saving(TEXT.length);

  /** The earlier output is another text's, so a mix of old and new cannot pass for either. */
  private static final long[] EARLIER = Texts.fibonacci(TEXT.length);

  private static BuildInRam benchWithEarlierOutput(boolean separateScratch) throws IOException {
    BuildInRam bench = new BuildInRam(EARLIER, SymbolType.U8);
    bench.options.memory(1 << 20);
    Operation.report(
        bench.options.build(),
        bench.disk,
        operation -> new Build(operation, BuildInRam.ARRAY).from(BuildInRam.TEXT));
    bench.disk.put(BuildInRam.TEXT, Texts.encode(TEXT, 1));
    if (separateScratch) {
      bench.options.scratchFolder(BuildInRam.TMP);
    }
    return bench;
  }

  @ParameterizedTest
  @CsvSource({
    "ERROR, false, false",
    "ERROR, true, false",
    "DISK_FULL, false, false",
    "SHORT_READ, false, false",
    "EARLY_END, false, false",
    "BIT_FLIP, false, false",
    "DEATH, false, false",
    "DEATH, false, true",
    "DEATH, true, true"
  })
  void everyFaultEndsInTheRightArrayOrAClearError(
      FaultyStorage.Fault fault, boolean separateScratch, boolean powerCut) throws IOException {
    int faults = 0;
    int resumed = 0;
    for (long operation = 0; ; operation++) {
      BuildInRam bench = benchWithEarlierOutput(separateScratch);
      FaultyStorage faulty = new FaultyStorage(bench.disk, fault, operation);
      try {
        bench.build(PLAN, faulty);
        assertThat(bench.array()).isEqualTo(EXPECTED);
      } catch (FileSystemException clear) {
        assertThat(fault).isNotEqualTo(FaultyStorage.Fault.SHORT_READ);
        assertThat(clear.getFile()).isNotEmpty();
        assertThat(clear.getReason()).isNotEmpty();
      }
      if (!faulty.hasStruck()) {
        break;
      }
      faults++;
      assertThat(bench.disk.openHandles()).isZero();
      assertNoWorkerIsLeft();
      if (powerCut) {
        bench.disk.cutPower(new Random(operation));
      }
      assertWholeOutput(bench, fault);
      resumed += bench.build(PLAN).resumed() ? 1 : 0;
      bench.assertBuilt(EXPECTED);
      if (fault == FaultyStorage.Fault.DEATH && !isCleaningUp(bench)) {
        assertThat(bench.notices).noneMatch(notice -> notice.startsWith("starting over"));
      }
    }
    System.out.println(fault + ": " + faults + " faults, " + resumed + " reruns resumed");
    assertThat(faults).isGreaterThan(100);
    if (fault == FaultyStorage.Fault.DEATH || fault == FaultyStorage.Fault.DISK_FULL) {
      assertThat(resumed).isGreaterThan(faults / 2);
    }
  }

  private boolean published;

  /** A death after the new array is in place leaves a checkpoint whose files are partly gone. */
  private boolean isCleaningUp(BuildInRam bench) {
    return published && !bench.notices.isEmpty();
  }

  private void assertWholeOutput(BuildInRam bench, FaultyStorage.Fault fault) throws IOException {
    long[] present = Texts.decode(bench.disk.get(BuildInRam.ARRAY), 2);
    published = Arrays.equals(present, EXPECTED);
    assertThat(published || Arrays.equals(present, Naive.suffixArray(EARLIER))).isTrue();
    if (fault != FaultyStorage.Fault.DEATH || bench.disk.stat(BuildInRam.MANIFEST) != null) {
      bench.assertPaired();
    }
  }

  private static void assertNoWorkerIsLeft() {
    Thread[] threads = new Thread[256];
    assertThat(Arrays.copyOf(threads, Thread.enumerate(threads)))
        .noneMatch(thread -> thread.getName().startsWith("extsa"));
  }

  @Test
  void buildsWithManyThreadsSurviveRepeatedPowerCuts() throws IOException {
    int resumed = 0;
    for (int seed = 0; seed < 150; seed++) {
      Random random = new Random(seed);
      SymbolType symbols = SymbolType.values()[seed % 3];
      long[] text = Texts.mixed(random, 1500, symbols.bytes());
      MemoryPlan plan = ShrunkPlans.draw(random, text.length, 3);
      BuildInRam bench = new BuildInRam(text, symbols);
      FaultyStorage counter =
          new FaultyStorage(bench.disk, FaultyStorage.Fault.DEATH, Long.MAX_VALUE);
      bench.build(plan, counter);
      for (int cut = 0; cut < 3; cut++) {
        long operation = random.nextLong(counter.chances());
        try {
          bench.build(plan, new FaultyStorage(bench.disk, FaultyStorage.Fault.DEATH, operation));
        } catch (FileSystemException death) {
          bench.disk.cutPower(random);
        }
      }
      resumed += bench.build(plan).resumed() ? 1 : 0;
      bench.assertBuilt(Naive.suffixArray(text));
    }
    assertThat(resumed).isGreaterThan(20);
  }
}

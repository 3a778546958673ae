package org.extsa.internal.build;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.extsa.Report;
import org.extsa.SymbolType;
import org.extsa.fixtures.Effort;
import org.extsa.fixtures.FaultyStorage;
import org.extsa.fixtures.Naive;
import org.extsa.fixtures.Texts;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.sais.plan.MemoryPlan;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Fails each operation of a small build of several levels in turn, and then builds again. */
class FaultInjectionTest {
  private static final long[] TEXT = BuildInRam.wordsAndStretches(5, 700);
  private static final long[] EXPECTED = Naive.suffixArray(TEXT);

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
      bench.options.scratchFolders(List.of(BuildInRam.TMP, BuildInRam.OTHER_TMP));
    }
    return bench;
  }

  @ParameterizedTest
  @CsvSource({
    "ERROR, false, false, false",
    "ERROR, true, false, false",
    "DISK_FULL, false, false, false",
    "SHORT_READ, false, false, false",
    "EARLY_END, false, false, false",
    "BIT_FLIP, false, false, false",
    "DEATH, false, false, false",
    "DEATH, false, true, false",
    "DEATH, true, true, false",
    "ERROR, true, false, true",
    "DISK_FULL, false, false, true",
    "SHORT_READ, false, false, true",
    "EARLY_END, false, false, true",
    "BIT_FLIP, false, false, true",
    "DEATH, false, false, true",
    "DEATH, true, true, true"
  })
  void everyFaultEndsInTheRightArrayOrAClearError(
      FaultyStorage.Fault fault, boolean separateScratch, boolean powerCut, boolean onePass)
      throws IOException {
    MemoryPlan plan =
        onePass ? ShrunkPlans.unfolding(TEXT.length) : ShrunkPlans.saving(TEXT.length);
    int faults = 0;
    int resumed = 0;
    int stride = Effort.of(13, 1);
    for (long operation = fault.ordinal() % stride; ; operation += stride) {
      BuildInRam bench = benchWithEarlierOutput(separateScratch);
      FaultyStorage faulty = new FaultyStorage(bench.disk, fault, operation);
      try {
        assertThat(BuildInRam.tookOnePass(bench.build(plan, faulty))).isEqualTo(onePass);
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
      resumed += bench.build(plan).resumed() ? 1 : 0;
      bench.assertBuilt(EXPECTED);
      if (fault == FaultyStorage.Fault.DEATH && !isCleaningUp(bench)) {
        assertThat(bench.notices).noneMatch(notice -> notice.startsWith("starting over"));
      }
    }
    System.out.println(fault + ": " + faults + " faults, " + resumed + " reruns resumed");
    assertThat(faults).isGreaterThan(100 / stride);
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

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 16})
  void buildsWithManyThreadsSurviveRepeatedPowerCuts(int threads) throws IOException {
    int[] resumed = new int[2];
    for (int seed = 0; seed < Effort.of(60, 600); seed++) {
      Random random = new Random(seed);
      SymbolType symbols = seed % 2 == 0 ? SymbolType.U8 : SymbolType.values()[seed % 3];
      long[] text = Texts.mixed(random, 1500, symbols.bytes());
      MemoryPlan drawn =
          Stream.generate(() -> ShrunkPlans.draw(random, text.length, threads))
              .filter(any -> any.saving().enabled())
              .findFirst()
              .orElseThrow();
      MemoryPlan plan = seed % 4 == 0 ? ShrunkPlans.withAmpleLexicon(drawn, text.length) : drawn;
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
      Report report = bench.build(plan);
      resumed[BuildInRam.tookOnePass(report) ? 1 : 0] += report.resumed() ? 1 : 0;
      bench.assertBuilt(Naive.suffixArray(text));
    }
    System.out.println(threads + " threads: " + Arrays.toString(resumed) + " reruns resumed");
    assertThat(resumed[0]).as("resumed with two passes").isGreaterThan(3);
    assertThat(resumed[1]).as("resumed with one pass").isGreaterThan(3);
  }
}

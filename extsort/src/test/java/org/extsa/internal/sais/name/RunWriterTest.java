package org.extsa.internal.sais.name;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.extsa.fixtures.MemoryStorage;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.scratch.Scratch;
import org.extsa.internal.operation.Monitor;
import org.extsa.internal.operation.Phase;
import org.extsa.internal.sais.plan.MemoryPlan;
import org.extsa.internal.sais.plan.Planner;
import org.extsa.internal.sais.text.Pane;
import org.extsa.internal.sais.text.PaneEnd;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Names of over 28 bits take a text of many GiB, so their strings are checked here. */
class RunWriterTest {
  private static final Path FOLDER = Path.of("/scratch");
  private static final int SYMBOLS = 50;
  private static final int STRINGS = 200;

  private final MemoryPlan plan = requireNonNull(Planner.plan(1 << 20, 1, 8 << 20, 1));
  private final Pane pane = new Pane();

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 7, 8, 9, 21, 27, 28, 29, 32, 33, 40, 48})
  void aShortStringIsWrittenAsALongOneWouldBe(int bits) throws IOException {
    Random random = new Random(bits);
    pane.reset(STRINGS + 10, STRINGS, SYMBOLS, PaneEnd.FALLS);
    pane.useLevelSymbols(SYMBOLS);
    Arrays.setAll(pane.levelSymbols(), symbol -> random.nextLong() & Bits.mask(bits));
    for (int position = 0; position < pane.length(); position++) {
      pane.append(position, random.nextInt(SYMBOLS));
    }
    byte[] whole = written(bits, (run, first, last) -> run.write(pane, first, last, 7));
    byte[] inSteps =
        written(
            bits,
            (run, first, last) -> {
              run.begin(last - first + 1);
              run.append(pane, first, last);
              run.end(7, false);
            });
    assertThat(whole).hasSizeGreaterThan(3 * STRINGS).isEqualTo(inSteps);
  }

  private interface Way {
    void write(RunWriter run, int first, int last) throws IOException;
  }

  private byte[] written(int bits, Way way) throws IOException {
    MemoryStorage disk = new MemoryStorage(FOLDER);
    try (Scratch scratch = new Scratch(disk, List.of(FOLDER), bytes -> {});
        Phase phase = new Monitor().begin(0, "name", 1)) {
      Runs runs = Runs.create(scratch, "", 1, bits, new long[0]);
      RunWriter run = new RunWriter(runs, plan, phase);
      run.open(STRINGS, 10L * STRINGS, 7L * STRINGS);
      for (int first = 0; first < STRINGS; first++) {
        way.write(run, first, first + first % 9);
      }
      run.finish();
      return disk.get(runs.sections().file(0).path());
    }
  }
}

package org.extsa.internal.build;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import org.extsa.Report;
import org.extsa.SymbolType;
import org.extsa.fixtures.FaultyStorage;
import org.extsa.fixtures.Naive;
import org.extsa.fixtures.Texts;
import org.extsa.internal.format.FileKind;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.format.Manifests;
import org.extsa.internal.io.Checksums;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.sais.plan.MemoryPlan;
import org.junit.jupiter.api.Test;

/** The transform that a build keeps on the way. */
class RecordedBwtTest {
  private static final Path BWT = BuildInRam.FOLDER.resolve("text.bwt");

  private static Report build(BuildInRam bench, MemoryPlan plan, Storage storage)
      throws IOException {
    return Operation.report(
        bench.options.memory(1 << 20).build(),
        storage,
        operation ->
            new Build(operation, BuildInRam.ARRAY, (options, name, n, type) -> plan)
                .withBwt(BuildInRam.TEXT, BWT));
  }

  private static void assertBuilt(BuildInRam bench, long[] text, SymbolType symbols)
      throws IOException {
    long[] array = Naive.suffixArray(text);
    byte[] bwt = Texts.encode(Naive.bwt(text, array), symbols.bytes());
    Manifest manifest = Manifests.require(bench.disk, BWT, FileKind.BWT);
    assertThat(bench.disk.get(BWT)).isEqualTo(bwt);
    assertThat(manifest.data()).isEqualTo(new Digest(bwt.length, Checksums.of(bwt, 0, bwt.length)));
    assertThat(manifest.detail(BWT, Manifest.PRIMARY))
        .isEqualTo(text.length == 0 ? 0 : Naive.inverse(array)[0] + 1);
    bench.disk.delete(BWT);
    bench.disk.delete(Manifests.pathOf(BWT));
    bench.assertBuilt(array);
  }

  @Test
  void equalsTheDefinition() throws IOException {
    int recorded = 0;
    for (int seed = 0; seed < 400; seed++) {
      Random random = new Random(seed);
      SymbolType symbols = seed % 8 == 0 ? SymbolType.U16 : SymbolType.U8;
      long[] text = Texts.mixed(random, ShrunkPlans.size(random, 0, 11), symbols.bytes());
      BuildInRam bench = new BuildInRam(text, symbols);
      Report report = build(bench, ShrunkPlans.draw(random, text.length, 1 + seed % 3), bench.disk);
      assertBuilt(bench, text, symbols);
      recorded +=
          report.phases().stream().noneMatch(phase -> phase.phase().equals("distribute")) ? 1 : 0;
    }
    assertThat(recorded).isGreaterThan(200);
  }

  @Test
  void survivesADeathAtAnyMoment() throws IOException {
    long[] text = Texts.decode(Texts.words(new Random(2), 200), 1);
    MemoryPlan plan = ShrunkPlans.saving(text.length);
    int resumed = 0;
    for (long operation = 0; ; operation++) {
      BuildInRam bench = new BuildInRam(text, SymbolType.U8);
      FaultyStorage faulty = new FaultyStorage(bench.disk, FaultyStorage.Fault.DEATH, operation);
      Throwable death = catchThrowable(() -> build(bench, plan, faulty));
      if (!faulty.hasStruck()) {
        assertThat(death).isNull();
        break;
      }
      bench.disk.cutPower(new Random(operation));
      resumed += build(bench, plan, bench.disk).resumed() ? 1 : 0;
      assertBuilt(bench, text, SymbolType.U8);
    }
    assertThat(resumed).isGreaterThan(100);
  }
}

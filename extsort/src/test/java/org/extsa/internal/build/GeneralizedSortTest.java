package org.extsa.internal.build;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.extsa.Strings.digestOf;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import org.extsa.BuildPlan;
import org.extsa.OutputKind;
import org.extsa.RefusedException;
import org.extsa.Report;
import org.extsa.Strings;
import org.extsa.SymbolType;
import org.extsa.fixtures.Effort;
import org.extsa.fixtures.FaultyStorage;
import org.extsa.fixtures.Texts;
import org.extsa.internal.format.FileKind;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.format.Manifests;
import org.extsa.internal.format.PackedText;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.sais.plan.MemoryPlan;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The array and the BWT of a collection, as a sort writes them, against their definitions. */
class GeneralizedSortTest {
  private static final Path BWT = BuildInRam.FOLDER.resolve("text.bwt");

  /** The builds that took two passes over bytes, one pass, and the way of tokens. */
  private final int[] ways = new int[3];

  /** Prepares a build of the array, and for a terminator that is not -1 of the BWT. */
  private static BuildInRam bench(Strings strings, long terminator) throws IOException {
    BuildInRam bench = new BuildInRam(new long[0], strings.symbols());
    strings.pack(bench.disk, BuildInRam.TEXT);
    bench.generalized = true;
    if (terminator >= 0) {
      bench.options.terminator(terminator);
      bench.outputs.put(OutputKind.BWT, BWT);
    }
    return bench;
  }

  private static void assertBuilt(Strings strings, BuildInRam bench) throws IOException {
    for (Map.Entry<OutputKind, Path> output : bench.outputs.entrySet()) {
      Path file = output.getValue();
      Manifest manifest =
          Manifests.require(bench.disk, file, FileKind.of(output.getKey()).generalized());
      assertThat(Texts.decode(bench.disk.get(file), manifest.width()))
          .isEqualTo(
              file.equals(BWT) ? strings.bwt(bench.options.build().terminator()) : strings.order());
      assertThat(manifest.data()).isEqualTo(digestOf(bench.disk.get(file)));
      assertThat(manifest.detail(file, "documents")).isEqualTo(strings.documents().size());
    }
    assertThat(bench.disk.paths()).hasSize(4 + 2 * bench.outputs.size());
    assertThat(bench.disk.openHandles()).isZero();
  }

  private void check(Strings strings, Random random, int threads) throws IOException {
    MemoryPlan drawn = ShrunkPlans.draw(random, strings.packed().length, threads);
    MemoryPlan plan = random.nextInt(5) == 0 ? ShrunkPlans.withLeastChunks(drawn) : drawn;
    BuildInRam bench = bench(strings, random.nextInt(3) == 0 ? -1 : strings.spare(random));
    if (bench.outputs.size() > 1 && random.nextBoolean()) {
      bench.outputs.remove(OutputKind.SUFFIX_ARRAY);
    }
    try {
      Report report = bench.build(plan);
      assertBuilt(strings, bench);
      boolean named =
          report.phases().stream().anyMatch(phase -> phase.phase().equals("name-tokens"));
      ways[named ? 2 : BuildInRam.tookOnePass(report) ? 1 : 0]++;
    } catch (AssertionError | RuntimeException e) {
      throw new AssertionError(bench.outputs + " by " + plan + " on " + strings, e);
    }
  }

  @Test
  void sortsEveryShortCollection() throws IOException {
    Random random = new Random(1);
    check(new Strings(List.of(), SymbolType.U8), random, 1);
    for (long[] text : Texts.all(3, Effort.of(7, 8))) {
      check(Strings.split(text, SymbolType.U8), random, 1);
    }
    assertThat(ways[0]).as("builds with two passes").isGreaterThan(Effort.of(300, 1000));
    assertThat(ways[1]).as("builds with one pass").isGreaterThan(Effort.of(300, 1000));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 16})
  void equalsTheDefinitionWhicheverWayIsTaken(int threads) throws IOException {
    int withSeparators = 0;
    for (int seed = 0; seed < Effort.of(160, 2500); seed++) {
      Random random = new Random(1_000_003L * seed + threads);
      SymbolType symbols = seed % 2 == 0 ? SymbolType.U8 : SymbolType.values()[seed % 3];
      Strings strings = Strings.draw(random, ShrunkPlans.size(random, 20, 12), symbols);
      withSeparators += strings.holds(strings.separator()) ? 1 : 0;
      check(strings, random, threads);
    }
    assertThat(withSeparators).isGreaterThan(30);
    assertThat(ways[0]).as("builds with two passes").isGreaterThan(30);
    assertThat(ways[1]).as("builds with one pass").isGreaterThan(30);
    assertThat(ways[2]).as("builds of names").isGreaterThan(30);
  }

  private static Strings withAllBytesBut(int spare, Random random, int length) {
    List<long[]> documents = new ArrayList<>();
    documents.add(LongStream.range(0, 256).filter(symbol -> symbol != spare).toArray());
    for (int at = 0; at < length; at += 20) {
      documents.add(random.longs(19, 0, 256).map(symbol -> symbol == spare ? 7 : symbol).toArray());
    }
    return new Strings(documents, SymbolType.U8);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 128, 254, 255, -1})
  void onlyBytesWithNoSpareValueAreNamed(int spare) throws IOException {
    Random random = new Random(spare);
    for (int round = 0; round < 10; round++) {
      check(withAllBytesBut(spare, random, 600), random, 2);
    }
    assertThat(ways[2]).isEqualTo(spare < 0 ? 10 : 0);
  }

  @ParameterizedTest
  @CsvSource({"U8, 1, 3", "U8, 255, -1", "U8, 256, -1", "U16, 2, 3", "U16, 65536, -1"})
  void aTerminatorMustBeSpare(SymbolType symbols, long terminator, long advised)
      throws IOException {
    BuildInRam bench = bench(Strings.split(new long[] {1, 2, 0, 255}, symbols), terminator);
    assertThatThrownBy(() -> bench.build(ShrunkPlans.saving(5)))
        .isInstanceOfSatisfying(
            RefusedException.class,
            refusal -> {
              assertThat(refusal.kind()).isEqualTo(RefusedException.Kind.TERMINATOR_UNFIT);
              assertThat(refusal.needed()).isEqualTo(advised);
            });
    assertThat(bench.disk.paths()).hasSize(4);
  }

  @Test
  void aDamagedTableIsNotSortedBy() throws IOException {
    BuildInRam bench = bench(Strings.split(new long[] {1, 2, 0, 1, 0, 2}, SymbolType.U8), -1);
    Path table = PackedText.tableOf(BuildInRam.TEXT);
    byte[] starts = bench.disk.get(table);
    starts[Long.BYTES] ^= 1;
    bench.disk.put(table, starts);
    assertThatThrownBy(() -> bench.build(ShrunkPlans.saving(7)))
        .hasMessageContaining(table + ": fails its checksum");
  }

  @ParameterizedTest
  @CsvSource({
    "DEATH, U8, true",
    "DEATH, U8, false",
    "DEATH, U16, false",
    "BIT_FLIP, U8, true",
    "ERROR, U8, false"
  })
  void everyFaultEndsInTheRightFilesOrAClearError(
      FaultyStorage.Fault fault, SymbolType symbols, boolean onePass) throws IOException {
    long[] text = BuildInRam.wordsAndStretches(2, 120);
    for (int at = 0; at < text.length; at++) {
      text[at] = text[at] == ' ' ? 0 : text[at];
    }
    Strings strings = Strings.split(text, symbols);
    MemoryPlan plan = onePass ? ShrunkPlans.unfolding(120) : ShrunkPlans.saving(120);
    int faults = 0;
    int resumed = 0;
    for (long operation = 0; ; operation += Effort.STRIDE, faults++) {
      BuildInRam bench = bench(strings, '$');
      FaultyStorage faulty = new FaultyStorage(bench.disk, fault, operation);
      try {
        assertThat(BuildInRam.tookOnePass(bench.build(plan, faulty))).isEqualTo(onePass);
        assertThat(bench.array()).isEqualTo(strings.order());
        assertThat(Texts.decode(bench.disk.get(BWT), symbols.bytes())).isEqualTo(strings.bwt('$'));
      } catch (FileSystemException clear) {
        assertThat(clear.getReason()).isNotEmpty();
      }
      if (!faulty.hasStruck()) {
        break;
      } else if (fault == FaultyStorage.Fault.DEATH) {
        bench.disk.cutPower(new Random(operation));
      }
      resumed += bench.build(plan).resumed() ? 1 : 0;
      assertBuilt(strings, bench);
    }
    assertThat(faults).isGreaterThan(50 / Effort.STRIDE);
    assertThat(resumed).isGreaterThanOrEqualTo(fault == FaultyStorage.Fault.DEATH ? faults / 2 : 0);
  }

  /** The two collections pack into the same text. */
  @Test
  void aCheckpointServesOnlyTheSameDocuments() throws IOException {
    long[] text = BuildInRam.wordsAndStretches(3, 500);
    text[100] = 0;
    text[300] = 255;
    BuildInRam bench = bench(Strings.split(text, SymbolType.U8), -1);
    MemoryPlan plan = ShrunkPlans.unfolding(500);
    FaultyStorage counter =
        new FaultyStorage(bench.disk.copy(), FaultyStorage.Fault.DEATH, Long.MAX_VALUE);
    bench.build(plan, counter);
    FaultyStorage dying =
        new FaultyStorage(bench.disk, FaultyStorage.Fault.DEATH, counter.chances() * 3 / 4);
    assertThatThrownBy(() -> bench.build(plan, dying)).isInstanceOf(FileSystemException.class);
    text[100] = 255;
    text[300] = 0;
    Strings others = Strings.split(text, SymbolType.U8);
    others.pack(bench.disk, BuildInRam.TEXT);
    assertThat(bench.build(plan).resumed()).isFalse();
    assertThat(bench.notices).anyMatch(notice -> notice.startsWith("starting over"));
    assertBuilt(others, bench);
  }

  /** With the planner's own sizes, on short strings of few letters and of all bytes but one. */
  @ParameterizedTest
  @ValueSource(ints = {2, 5, 255})
  void theForecastBoundsTheDisk(int letters) throws IOException {
    BuildInRam bench =
        bench(Strings.split(Texts.uniform(new Random(1), 1 << 20, letters), SymbolType.U8), 0);
    Operation operation =
        new Operation(bench.options.memory(4 << 20).threads(1).width(5).build(), bench.disk);
    BuildPlan plan =
        new Build(operation, bench.outputs, BuildSpec::fromBudget, true).plan(BuildInRam.TEXT);
    assertThat(bench.build(BuildSpec::fromBudget, bench.disk).peakScratchBytes())
        .isLessThanOrEqualTo(plan.expectedDiskBytes());
  }
}

package org.extsa.internal.build;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.extsa.Strings.digestOf;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.extsa.BuildPlan;
import org.extsa.Options;
import org.extsa.OutputKind;
import org.extsa.RefusedException;
import org.extsa.Report;
import org.extsa.SymbolType;
import org.extsa.fixtures.Effort;
import org.extsa.fixtures.FaultyStorage;
import org.extsa.fixtures.Naive;
import org.extsa.fixtures.Texts;
import org.extsa.internal.format.FileKind;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.format.Manifests;
import org.extsa.internal.index.derive.Derivation;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.sais.plan.MemoryPlan;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The BWT and the FM-index as a sort writes them, with or without the array. */
class TransformTest {
  private static final Map<OutputKind, Path> FILES =
      Map.of(
          OutputKind.SUFFIX_ARRAY, BuildInRam.ARRAY,
          OutputKind.BWT, BuildInRam.FOLDER.resolve("text.bwt"),
          OutputKind.FM_INDEX, BuildInRam.FOLDER.resolve("text.fm"));

  /** A text, and the files that it must give: the FM-index as it is derived from a naive array. */
  private record Case(
      long[] text, SymbolType symbols, Map<OutputKind, byte[]> files, long primary) {
    static Case of(long[] text, SymbolType symbols) throws IOException {
      long[] array = Naive.suffixArray(text);
      BuildInRam bench = newBench(text, symbols, Set.of());
      Path fm = requireNonNull(FILES.get(OutputKind.FM_INDEX));
      bench.disk.put(BuildInRam.ARRAY, Texts.encode(array, 2));
      Operation.report(
          bench.options.build(),
          bench.disk,
          operation ->
              Derivation.run(operation, FileKind.FM_INDEX, BuildInRam.TEXT, BuildInRam.ARRAY, fm));
      return new Case(
          text,
          symbols,
          Map.of(
              OutputKind.SUFFIX_ARRAY, Texts.encode(array, 2),
              OutputKind.BWT, Texts.encode(Naive.bwt(text, array), symbols.bytes()),
              OutputKind.FM_INDEX, bench.disk.get(fm)),
          text.length == 0 ? 0 : Naive.inverse(array)[0] + 1);
    }

    BuildInRam bench(Set<OutputKind> kinds) throws IOException {
      return newBench(text, symbols, kinds);
    }

    void assertRight(BuildInRam bench, OutputKind kind) throws IOException {
      assertThat(bench.disk.get(FILES.get(kind))).as("%s", kind).isEqualTo(files.get(kind));
    }

    /** Asserts the right files, the right manifests, and nothing else left. */
    void assertBuilt(BuildInRam bench) throws IOException {
      List<Path> left = new ArrayList<>(List.of(BuildInRam.TEXT));
      for (Map.Entry<OutputKind, Path> output : bench.outputs.entrySet()) {
        Path file = output.getValue();
        Manifest manifest = Manifests.require(bench.disk, file, FileKind.of(output.getKey()));
        assertRight(bench, output.getKey());
        assertThat(manifest.data()).isEqualTo(digestOf(bench.disk.get(file)));
        assertThat(manifest.text()).isEqualTo(digestOf(bench.disk.get(BuildInRam.TEXT)));
        if (output.getKey() != OutputKind.SUFFIX_ARRAY) {
          assertThat(manifest.detail(file, Manifest.PRIMARY)).isEqualTo(primary);
        }
        left.addAll(List.of(file, Manifests.pathOf(file)));
      }
      assertThat(bench.disk.paths()).containsExactlyInAnyOrderElementsOf(left);
      assertThat(bench.disk.openHandles()).isZero();
    }
  }

  private static BuildInRam newBench(long[] text, SymbolType symbols, Set<OutputKind> kinds)
      throws IOException {
    BuildInRam bench = new BuildInRam(text, symbols);
    bench.options.memory(1 << 18);
    bench.outputs.putAll(FILES);
    bench.outputs.keySet().retainAll(kinds);
    return bench;
  }

  /** Returns any outputs but the array alone, and most often the BWT alone. */
  private static Set<OutputKind> drawKinds(Random random) {
    int chosen = Math.max(2, random.nextInt(8));
    return Stream.of(OutputKind.values())
        .filter(kind -> (chosen >> kind.ordinal() & 1) != 0)
        .collect(Collectors.toSet());
  }

  private static Report check(Case sample, Set<OutputKind> kinds, MemoryPlan plan)
      throws IOException {
    BuildInRam bench = sample.bench(kinds);
    try {
      Report report = bench.build(plan);
      sample.assertBuilt(bench);
      assertThat(report.phases()).noneMatch(phase -> phase.phase().equals("distribute"));
      return report;
    } catch (AssertionError | RuntimeException e) {
      throw new AssertionError(kinds + " by " + plan + " on " + Arrays.toString(sample.text()), e);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 16})
  void equalsTheDefinitionWhicheverWayIsTaken(int threads) throws IOException {
    int[] ways = new int[2];
    for (int seed = 0; seed < Effort.of(500, 5000) / 2; seed++) {
      Random random = new Random(1_000_003L * seed + threads);
      SymbolType symbols = seed % 2 == 0 ? SymbolType.U8 : SymbolType.values()[seed % 3];
      long[] text = Texts.mixed(random, ShrunkPlans.size(random, seed % 20, 11), symbols.bytes());
      MemoryPlan plan = ShrunkPlans.draw(random, text.length, threads);
      Report report =
          check(
              Case.of(text, symbols),
              drawKinds(random),
              seed % 5 == 0 ? ShrunkPlans.withLeastChunks(plan) : plan);
      if (symbols == SymbolType.U8 && text.length > plan.ramSymbols()) {
        ways[BuildInRam.tookOnePass(report) ? 1 : 0]++;
      }
    }
    assertThat(ways[0]).as("builds with two passes").isGreaterThan(30);
    assertThat(ways[1]).as("builds with one pass").isGreaterThan(30);
  }

  @Test
  void everyShortStringHasItsTransform() throws IOException {
    Random random = new Random(1);
    int unfolded = 0;
    for (long[] text : Texts.all(3, 6)) {
      Report report =
          check(
              Case.of(text, SymbolType.U8),
              drawKinds(random),
              ShrunkPlans.draw(random, text.length, 1));
      unfolded += BuildInRam.tookOnePass(report) ? 1 : 0;
    }
    assertThat(unfolded).isGreaterThan(200);
  }

  @Test
  void longStretchesFollowTheirOwnBytes() throws IOException {
    int unfolded = 0;
    for (int seed = 0; seed < 200; seed++) {
      Random random = new Random(1_000_003L * seed);
      long[] text = new long[900];
      int longest = 2 + random.nextInt(70);
      for (int from = 0, to; from < text.length; from = to) {
        to = Math.min(text.length, from + (random.nextBoolean() ? 1 : 1 + random.nextInt(longest)));
        Arrays.fill(text, from, to, 85 * random.nextInt(4));
      }
      MemoryPlan plan = ShrunkPlans.draw(random, text.length, 1 + seed % 3);
      unfolded +=
          BuildInRam.tookOnePass(check(Case.of(text, SymbolType.U8), drawKinds(random), plan))
              ? 1
              : 0;
    }
    assertThat(unfolded).isGreaterThan(60);
  }

  static Stream<Arguments> faultsAndWays() {
    Stream<Arguments> alone =
        Stream.of(FaultyStorage.Fault.values())
            .flatMap(
                fault ->
                    Stream.of(
                        Arguments.of(
                            fault, Set.of(OutputKind.BWT), SymbolType.U8, fault.ordinal() % 2 == 0),
                        Arguments.of(
                            fault,
                            Set.of(OutputKind.FM_INDEX),
                            SymbolType.U8,
                            fault.ordinal() % 2 == 1)));
    return Stream.concat(
        alone,
        Stream.of(
            Arguments.of(FaultyStorage.Fault.DEATH, Set.of(OutputKind.BWT), SymbolType.U8, true),
            Arguments.of(FaultyStorage.Fault.DEATH, FILES.keySet(), SymbolType.U16, false),
            Arguments.of(FaultyStorage.Fault.BIT_FLIP, FILES.keySet(), SymbolType.U16, false),
            Arguments.of(FaultyStorage.Fault.BIT_FLIP, FILES.keySet(), SymbolType.U8, true)));
  }

  @ParameterizedTest
  @MethodSource("faultsAndWays")
  void everyFaultEndsInTheRightFilesOrAClearError(
      FaultyStorage.Fault fault, Set<OutputKind> kinds, SymbolType symbols, boolean onePass)
      throws IOException {
    Case sample = Case.of(BuildInRam.wordsAndStretches(2, 160), symbols);
    MemoryPlan plan = onePass ? ShrunkPlans.unfolding(160) : ShrunkPlans.saving(160);
    int faults = 0;
    int resumed = 0;
    for (long operation = fault.ordinal() % Effort.STRIDE; ; operation += Effort.STRIDE) {
      BuildInRam bench = sample.bench(kinds);
      FaultyStorage faulty = new FaultyStorage(bench.disk, fault, operation);
      try {
        assertThat(BuildInRam.tookOnePass(bench.build(plan, faulty))).isEqualTo(onePass);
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
      if (fault == FaultyStorage.Fault.DEATH) {
        bench.disk.cutPower(new Random(operation));
      }
      boolean published = false;
      for (OutputKind kind : kinds) {
        if (bench.disk.exists(FILES.get(kind))) {
          sample.assertRight(bench, kind);
          published = true;
        }
      }
      resumed += bench.build(plan).resumed() ? 1 : 0;
      sample.assertBuilt(bench);
      if (fault == FaultyStorage.Fault.DEATH && !published) {
        assertThat(bench.notices).noneMatch(notice -> notice.startsWith("starting over"));
      }
    }
    System.out.println(
        fault + " " + kinds + ": " + faults + " faults, " + resumed + " reruns resumed");
    assertThat(faults).isGreaterThan(50 / Effort.STRIDE);
    if (fault == FaultyStorage.Fault.DEATH) {
      assertThat(resumed).isGreaterThan(faults / 2);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 16})
  void manyThreadsSurviveRepeatedPowerCuts(int threads) throws IOException {
    int resumed = 0;
    for (int seed = 0; seed < Effort.of(30, 300); seed++) {
      Random random = new Random(1_000_003L * seed);
      SymbolType symbols = seed % 2 == 0 ? SymbolType.U8 : SymbolType.values()[seed % 3];
      Case sample = Case.of(Texts.mixed(random, 1000, symbols.bytes()), symbols);
      MemoryPlan plan =
          Stream.generate(() -> ShrunkPlans.draw(random, 1000, threads))
              .filter(any -> any.saving().enabled())
              .findFirst()
              .orElseThrow();
      BuildInRam bench = sample.bench(drawKinds(random));
      FaultyStorage counter =
          new FaultyStorage(bench.disk, FaultyStorage.Fault.DEATH, Long.MAX_VALUE);
      bench.build(plan, counter);
      for (int cut = 0; cut < 3; cut++) {
        long operation = random.nextLong(counter.chances());
        if (catchThrowable(
                () ->
                    bench.build(
                        plan, new FaultyStorage(bench.disk, FaultyStorage.Fault.DEATH, operation)))
            != null) {
          bench.disk.cutPower(random);
        }
      }
      resumed += bench.build(plan).resumed() ? 1 : 0;
      sample.assertBuilt(bench);
    }
    assertThat(resumed).isGreaterThan(5);
  }

  @Test
  void aCheckpointServesOnlyTheSameOutputs() throws IOException {
    Case sample = Case.of(BuildInRam.wordsAndStretches(3, 500), SymbolType.U8);
    MemoryPlan plan = ShrunkPlans.unfolding(500);
    BuildInRam bench = sample.bench(Set.of(OutputKind.BWT));
    FaultyStorage counter =
        new FaultyStorage(bench.disk.copy(), FaultyStorage.Fault.DEATH, Long.MAX_VALUE);
    bench.build(plan, counter);
    assertThatThrownBy(
            () ->
                bench.build(
                    plan,
                    new FaultyStorage(
                        bench.disk, FaultyStorage.Fault.DEATH, counter.chances() * 3 / 4)))
        .isInstanceOf(FileSystemException.class);
    bench.outputs.put(OutputKind.FM_INDEX, FILES.get(OutputKind.FM_INDEX));
    assertThat(bench.build(plan).resumed()).isFalse();
    assertThat(bench.notices).contains("starting over: the options have changed");
    sample.assertBuilt(bench);
  }

  /** With the planner's own sizes, on texts that take one pass, two passes, and that of tokens. */
  @ParameterizedTest
  @CsvSource({"4, U8", "256, U8", "60000, U16", "60000, U32"})
  void theForecastBoundsTheDisk(int letters, SymbolType symbols) throws IOException {
    long[] text = Texts.uniform(new Random(1), 1 << 20, letters);
    Map<OutputKind, Long> peaks = new EnumMap<>(OutputKind.class);
    for (OutputKind kind : OutputKind.values()) {
      BuildInRam bench = newBench(text, symbols, Set.of(kind));
      Options options = bench.options.memory(4 << 20).threads(1).width(5).build();
      BuildPlan plan =
          new Build(new Operation(options, bench.disk), bench.outputs).plan(BuildInRam.TEXT);
      bench.disk.reportFree(plan.expectedDiskBytes() - 1);
      assertThatThrownBy(() -> bench.build(BuildSpec::fromBudget, bench.disk))
          .isInstanceOfSatisfying(
              RefusedException.class,
              refusal ->
                  assertThat(refusal.kind()).isEqualTo(RefusedException.Kind.DISK_TOO_SMALL));
      bench.disk.reportFree(plan.expectedDiskBytes());
      Report report = bench.build(BuildSpec::fromBudget, bench.disk);
      long output = bench.disk.get(FILES.get(kind)).length;
      long last = report.phases().get(report.phases().size() - 1).peakScratchBytes();
      peaks.put(
          kind,
          Math.max(
              report.peakScratchBytes(), output + (kind == OutputKind.SUFFIX_ARRAY ? 0 : last)));
      assertThat(peaks.get(kind)).as("%s", kind).isLessThanOrEqualTo(plan.expectedDiskBytes());
    }
    if (symbols == SymbolType.U8) {
      assertThat(peaks.get(OutputKind.BWT)).isLessThan(peaks.get(OutputKind.SUFFIX_ARRAY));
    }
  }
}

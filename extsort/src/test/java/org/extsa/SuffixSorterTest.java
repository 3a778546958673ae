package org.extsa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.UnaryOperator;
import org.extsa.fixtures.Naive;
import org.extsa.fixtures.Texts;
import org.extsa.internal.build.BuildInRam;
import org.extsa.internal.io.storage.DiskStorage;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The library on real files, in a JVM without flags. */
class SuffixSorterTest {
  @TempDir Path folder;
  private Path text;
  private Path array;

  @BeforeEach
  void writeText() throws IOException {
    text = Files.writeString(folder.resolve("text"), "banana");
    array = folder.resolve("text.sa");
  }

  private static SuffixSorter sorter(UnaryOperator<Options.Builder> options) {
    return new SuffixSorter(options.apply(Options.builder()).build());
  }

  private static void assertSorted(byte[] bytes, Path file) throws IOException {
    try (SuffixArray opened = SuffixArray.open(file)) {
      assertThat(opened.length()).isEqualTo(bytes.length);
      assertThat(Naive.isSuffixArray(bytes, opened::get)).isTrue();
    }
  }

  private RefusedException assertRefused(
      RefusedException.Kind kind, SuffixSorter sorter, Path output) throws IOException {
    List<String> before = new DiskStorage().list(folder);
    Throwable thrown = catchThrowable(() -> sorter.sort(text, output));
    assertThat(thrown)
        .isInstanceOfSatisfying(RefusedException.class, e -> assertThat(e.kind()).isEqualTo(kind));
    assertThat(new DiskStorage().list(folder)).hasSameElementsAs(before);
    return (RefusedException) thrown;
  }

  @Test
  void writesJustTheFilesThatAreNamed() throws IOException {
    Path bwt = folder.resolve("bwt");
    SuffixSorter sorter = new SuffixSorter(Options.defaults());
    assertThat(sorter.plan(text, Map.of(OutputKind.BWT, bwt)).width()).isZero();
    assertThatThrownBy(() -> sorter.write(text, Map.of()))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(
            () ->
                new SuffixSorter(Options.defaults(), Algorithm.DC3)
                    .write(text, Map.of(OutputKind.BWT, bwt)))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(
            () -> sorter.write(text, Map.of(OutputKind.BWT, bwt, OutputKind.FM_INDEX, bwt)))
        .hasMessageContaining("is another output");
    sorter.write(text, Map.of(OutputKind.BWT, bwt));
    assertThat(bwt).hasContent("annbaa");
    assertThat(DerivedArrays.primaryIndex(bwt)).isEqualTo(4);
    assertThat(new DiskStorage().list(folder)).containsExactlyInAnyOrder("text", "bwt", "bwt.json");
  }

  @Test
  void sortsAndOpens() throws IOException {
    assertThat(sorter(options -> options).sort(text, array).length()).isEqualTo(6);
    assertThat(Files.readAllBytes(array)).isEqualTo(Texts.encode(new long[] {5, 3, 1, 0, 4, 2}, 4));
    assertThat(new DiskStorage().list(folder))
        .containsExactlyInAnyOrder("text", "text.sa", "text.sa.json");
    SuffixArray opened = SuffixArray.open(array);
    long[] some = new long[4];
    opened.get(1, some, 1, 3);
    assertThat(some).containsExactly(0, 3, 1, 0);
    assertThatThrownBy(() -> opened.get(6)).isInstanceOf(IndexOutOfBoundsException.class);
    opened.close();
    assertThatThrownBy(() -> opened.get(0)).isInstanceOf(IllegalStateException.class);
  }

  @Test
  void sortsAStreamAndAnEmptyText() throws IOException {
    byte[] bytes = Texts.words(new Random(1), 600_000);
    sorter(options -> options).sort(new ByteArrayInputStream(bytes), array);
    assertSorted(bytes, array);
    sorter(options -> options).sort(InputStream.nullInputStream(), array);
    assertSorted(new byte[0], array);
  }

  @Test
  void theArrayIsTheSameForAnyThreadsAndMemory() throws IOException {
    byte[] bytes = Texts.words(new Random(2), 1_500_000);
    Files.write(text, bytes);
    Report small = sorter(options -> options.memory(2 << 20).threads(1)).sort(text, array);
    assertThat(BuildInRam.externalLevels(small)).isGreaterThanOrEqualTo(3);
    assertSorted(bytes, array);
    Path other = folder.resolve("other");
    for (int threads : new int[] {2, 5}) {
      sorter(options -> options.memory(threads * (25L << 20)).threads(threads)).sort(text, other);
      assertThat(Files.mismatch(array, other)).isEqualTo(-1);
    }
  }

  @Test
  void refusesWhatCannotWork() throws IOException {
    Files.write(text, new byte[(20 << 20) + 1]);
    assertThat(
            assertRefused(
                    RefusedException.Kind.WIDTH_TOO_SMALL,
                    sorter(options -> options.width(3)),
                    array)
                .needed())
        .isEqualTo(4);
    assertRefused(
        RefusedException.Kind.PARTIAL_SYMBOL,
        sorter(options -> options.symbols(SymbolType.U16)),
        array);
    assertRefused(
        RefusedException.Kind.OUTPUT_UNWRITABLE,
        sorter(options -> options),
        folder.resolve("no/array"));
    assertRefused(
        RefusedException.Kind.OUTPUT_UNWRITABLE, sorter(options -> options.force(true)), folder);
    assertRefused(
        RefusedException.Kind.SCRATCH_UNWRITABLE,
        sorter(options -> options.scratchFolders(List.of(folder.resolve("no")))),
        array);
    long needed =
        assertRefused(
                RefusedException.Kind.MEMORY_TOO_SMALL,
                sorter(options -> options.memory(1 << 20)),
                array)
            .needed();
    assertThat(sorter(options -> options.memory(needed)).plan(text, array).blocks()).isPositive();
  }

  @Test
  void neverReplacesTheTextUnderAnyName() throws IOException {
    SuffixSorter forced = sorter(options -> options.force(true));
    Files.createLink(folder.resolve("stem.json"), text);
    for (Path output :
        List.of(
            folder.resolve("./text"),
            Files.createSymbolicLink(folder.resolve("soft"), text),
            Files.createLink(folder.resolve("hard"), text),
            folder.resolve("stem"))) {
      assertRefused(RefusedException.Kind.OUTPUT_IS_INPUT, forced, output);
    }
    assertThat(text).hasContent("banana");
  }

  @ParameterizedTest
  @ValueSource(strings = {"text.sa", "text.sa.json"})
  void replacesAnotherFileOnlyByForce(String name) throws IOException {
    Path theirs = Files.writeString(folder.resolve(name), "{\"mine\": 1}");
    assertRefused(RefusedException.Kind.OUTPUT_EXISTS, sorter(options -> options), array);
    assertThat(theirs).hasContent("{\"mine\": 1}");
    sorter(options -> options.force(true)).sort(text, array);
    sorter(options -> options.width(Options.MIN_WIDTH)).sort(text, array);
    assertThat(array).hasBinaryContent(new byte[] {5, 3, 1, 0, 4, 2});
  }

  @Test
  void refusesASecondBuildOfTheSameOutput() throws IOException {
    InputStream nesting =
        new InputStream() {
          @Override
          public int read() throws IOException {
            assertRefused(RefusedException.Kind.OUTPUT_BUSY, sorter(options -> options), array);
            return -1;
          }
        };
    assertThat(sorter(options -> options).sort(nesting, array).length()).isZero();
  }

  @Test
  void eightBuildsRunAtOnceAndShareAScratchFolder() throws Exception {
    Path shared = Files.createDirectory(folder.resolve("shared"));
    SuffixSorter sorter =
        sorter(options -> options.memory(3 << 20).scratchFolders(List.of(shared)));
    List<Callable<Long>> builds = new ArrayList<>();
    for (int i = 0; i < 8; i++) {
      byte[] bytes = Texts.words(new Random(i), 300_000 + i);
      Path own =
          Files.write(Files.createDirectory(folder.resolve("build" + i)).resolve("text"), bytes);
      builds.add(
          () -> {
            Report report = sorter.sort(own, own.resolveSibling("array"));
            assertSorted(bytes, own.resolveSibling("array"));
            return BuildInRam.externalLevels(report);
          });
    }
    ExecutorService pool = Executors.newFixedThreadPool(8);
    try {
      for (Future<Long> levels : pool.invokeAll(builds)) {
        assertThat(levels.get()).isGreaterThan(1);
      }
    } finally {
      pool.shutdown();
    }
    assertThat(shared).isEmptyDirectory();
  }

  /** An endless text, so that the build ends only by being stopped. */
  private static InputStream endless() {
    return new InputStream() {
      @Override
      public int read() {
        return 0;
      }

      @Override
      public int read(byte[] target, int offset, int length) {
        LockSupport.parkNanos(5_000_000);
        return length;
      }
    };
  }

  @Test
  void stopsByConditionInterruptOrListenerAndLeavesNothing() throws IOException {
    AtomicInteger ticks = new AtomicInteger();
    SuffixSorter byCondition =
        sorter(
            options ->
                options
                    .listener(progress -> ticks.incrementAndGet())
                    .cancelWhen(() -> ticks.get() > 1));
    assertThatThrownBy(() -> byCondition.sort(endless(), array))
        .isInstanceOf(CancellationException.class);
    SuffixSorter byInterrupt =
        sorter(options -> options.listener(progress -> Thread.currentThread().interrupt()));
    assertThatThrownBy(() -> byInterrupt.sort(endless(), array))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
    SuffixSorter byListener =
        sorter(options -> options.listener(progress -> Objects.checkIndex(1, 0)));
    assertThatThrownBy(() -> byListener.sort(endless(), array))
        .isInstanceOf(IndexOutOfBoundsException.class);
    assertThat(new DiskStorage().list(folder)).containsExactly("text");
  }

  @Test
  void progressNeverFallsAndEndsAtOne() throws IOException {
    Files.write(text, Texts.words(new Random(3), 2_000_000));
    List<Double> fractions = new ArrayList<>();
    sorter(
            options ->
                options.memory(2 << 20).listener(progress -> fractions.add(progress.fraction())))
        .sort(text, array);
    assertThat(fractions).isSorted().endsWith(1.0);
  }
}

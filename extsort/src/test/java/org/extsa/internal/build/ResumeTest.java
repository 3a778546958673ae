package org.extsa.internal.build;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.extsa.Options;
import org.extsa.OutputKind;
import org.extsa.PhaseReport;
import org.extsa.RefusedException;
import org.extsa.Report;
import org.extsa.SymbolType;
import org.extsa.fixtures.FaultyStorage;
import org.extsa.fixtures.Naive;
import org.extsa.fixtures.Texts;
import org.extsa.internal.io.storage.ForwardingStorage;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.operation.Monitor;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.sais.plan.MemoryPlan;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a rerun makes of the scratch that it finds. */
class ResumeTest {
  private final long[] text = BuildInRam.wordsAndStretches(1, 900);
  private MemoryPlan plan = ShrunkPlans.saving(text.length);
  private volatile @Nullable Monitor running;

  /** Fills the disk at this part of a build's writes. */
  private BuildInRam interrupted(double part, Consumer<Options.Builder> options)
      throws IOException {
    BuildInRam whole = new BuildInRam(text, SymbolType.U8);
    FaultyStorage counter =
        new FaultyStorage(whole.disk, FaultyStorage.Fault.DISK_FULL, Long.MAX_VALUE);
    whole.build(plan, counter);
    BuildInRam bench = new BuildInRam(text, SymbolType.U8);
    options.accept(bench.options);
    Storage filling =
        new FaultyStorage(
            bench.disk, FaultyStorage.Fault.DISK_FULL, (long) (part * counter.chances()));
    assertThatThrownBy(() -> bench.build(plan, filling)).hasMessageContaining("No space left");
    return bench;
  }

  private BuildInRam interrupted(double part) throws IOException {
    return interrupted(part, options -> {});
  }

  @Test
  void saysWhereTheScratchIsAndThatItResumes() throws IOException {
    BuildInRam bench = interrupted(0.98);
    assertThat(bench.notices).singleElement().asString().endsWith("rm -r /data/text.sa.extsa");
    Report report = bench.build(plan);
    assertThat(bench.notices).last().isEqualTo("resuming from a checkpoint");
    assertThat(report.phases()).extracting(PhaseReport::phase).containsExactly("output");
    bench.assertBuilt(Naive.suffixArray(text));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void keepsTheCheckpointWhateverWasThrown(boolean outOfHeap) throws IOException {
    BuildInRam bench = new BuildInRam(text, SymbolType.U8);
    Storage failing =
        new ForwardingStorage(bench.disk) {
          @Override
          public OpenFile write(Path file) throws IOException {
            if (file.toString().contains("stype-output")) {
              if (outOfHeap) {
                throw new OutOfMemoryError("planted");
              }
              throw new UnsupportedOperationException("planted");
            }
            return super.write(file);
          }
        };
    assertThatThrownBy(() -> bench.build(plan, failing)).hasMessage("planted");
    assertThat(bench.build(plan).resumed()).isTrue();
    bench.assertBuilt(Naive.suffixArray(text));
  }

  @Test
  void keepsTheCheckpointWhenTheListenerThrows() throws IOException {
    BuildInRam bench = new BuildInRam(text, SymbolType.U8);
    AtomicBoolean late = new AtomicBoolean();
    bench.options.listener(
        progress -> {
          if (late.get()) {
            throw new UnsupportedOperationException("planted");
          }
        });
    Operation operation =
        new Operation(
            bench.options.build(),
            new ForwardingStorage(bench.disk) {
              @Override
              public OpenFile write(Path file) throws IOException {
                if (file.toString().contains("stype-output")) {
                  late.set(true);
                  while (true) {
                    requireNonNull(running).checkRunning();
                    Thread.yield();
                  }
                }
                return super.write(file);
              }
            });
    running = operation.monitor();
    assertThatThrownBy(
            () ->
                operation.execute(
                    whole ->
                        new Build(
                                whole,
                                Map.of(OutputKind.SUFFIX_ARRAY, BuildInRam.ARRAY),
                                (options, name, n, type) -> plan,
                                false)
                            .from(BuildInRam.TEXT)))
        .hasMessage("planted");
    late.set(false);
    assertThat(bench.build(plan).resumed()).isTrue();
    bench.assertBuilt(Naive.suffixArray(text));
  }

  @ParameterizedTest
  @CsvSource({"4, 1, true", "4, 9, true", "8, 3, true", "2, 3, false"})
  void resumesOnOtherThreadsOrWithMoreMemory(long mebibytes, int threads, boolean resumes)
      throws IOException {
    BuildInRam bench = interrupted(0.7, options -> options.memory(4 << 20).threads(3));
    bench.options.memory(mebibytes << 20).threads(threads);
    Report report =
        bench.build(
            (options, name, n, type) ->
                options.memory() == 4 << 20 && options.threads() == 3
                    ? plan
                    : ShrunkPlans.saving(500),
            bench.disk);
    assertThat(report.resumed()).isEqualTo(resumes);
    bench.assertBuilt(Naive.suffixArray(text));
  }

  @Test
  void leavesNothingUnlessAskedTo() throws IOException {
    BuildInRam bench = interrupted(0.7, options -> options.keepCheckpoints(false));
    assertThat(bench.disk.paths()).containsExactly(BuildInRam.TEXT);
  }

  @Test
  void startsOverOnAnotherTextOfTheSameSize() throws IOException {
    BuildInRam bench = interrupted(0.7);
    text[450]++;
    bench.disk.put(BuildInRam.TEXT, Texts.encode(text, 1));
    assertStartsOver(bench, plan, "the text has changed");
  }

  @Test
  void startsOverOnAnotherWidthOrPlan() throws IOException {
    BuildInRam bench = interrupted(0.98);
    bench.options.width(3);
    assertStartsOver(bench, plan, "the options have changed");
    assertStartsOver(interrupted(0.7), ShrunkPlans.saving(500), "the options have changed");
  }

  @Test
  void freesTheScratchInAnEarlierScratchFolder() throws IOException {
    BuildInRam bench = interrupted(0.7, options -> options.scratchFolders(List.of(BuildInRam.TMP)));
    bench.options.scratchFolders(List.of(BuildInRam.FOLDER));
    assertStartsOver(bench, plan, "the scratch folder has changed");
  }

  @Test
  void resumesOnTheSameSeveralDisksAndFreesThemIfTheyChange() throws IOException {
    List<Path> disks = List.of(BuildInRam.TMP, BuildInRam.OTHER_TMP);
    BuildInRam bench = interrupted(0.7, options -> options.scratchFolders(disks));
    for (Path disk : disks) {
      assertThat(bench.disk.paths())
          .filteredOn(file -> file.startsWith(disk))
          .hasSizeGreaterThan(2);
    }
    assertThat(bench.build(plan).resumed()).isTrue();
    bench.assertBuilt(Naive.suffixArray(text));

    bench = interrupted(0.7, options -> options.scratchFolders(disks));
    bench.options.scratchFolders(List.of(BuildInRam.TMP));
    assertStartsOver(bench, plan, "the scratch folder has changed");
  }

  @Test
  void aFolderThatIsNamedTwiceIsUsedOnce() throws IOException {
    BuildInRam bench = new BuildInRam(text, SymbolType.U8);
    bench.options.scratchFolders(List.of(BuildInRam.TMP, BuildInRam.TMP));
    bench.build(plan);
    bench.assertBuilt(Naive.suffixArray(text));
  }

  @Test
  void theOnePassResumesFromItsOwnStages() throws IOException {
    plan = ShrunkPlans.unfolding(text.length);
    BuildInRam bench = interrupted(0.9);
    assertThat(bench.build(plan).phases())
        .extracting(PhaseReport::phase)
        .containsExactly("unfold", "output");
    bench.assertBuilt(Naive.suffixArray(text));
  }

  private void assertStartsOver(BuildInRam bench, MemoryPlan with, String why) throws IOException {
    assertThat(bench.build(with).resumed()).isFalse();
    assertThat(bench.notices).last().isEqualTo("starting over: " + why);
    bench.assertBuilt(Naive.suffixArray(text));
  }

  @ParameterizedTest
  @CsvSource({
    "0.2, false",
    "0.5, false",
    "0.8, false",
    "0.98, false",
    "0.3, true",
    "0.75, true",
    "0.9, true",
    "0.98, true"
  })
  void survivesDamageToAnyKeptFile(double part, boolean onePass) throws IOException {
    plan = onePass ? ShrunkPlans.unfolding(text.length) : plan;
    long[] expected = Naive.suffixArray(text);
    int noticed = 0;
    for (Path file : interrupted(part).disk.paths()) {
      for (int damage = 0; damage < 3 && file.getNameCount() == 3; damage++) {
        BuildInRam bench = interrupted(part);
        byte[] content = bench.disk.get(file);
        if (damage == 0) {
          bench.disk.delete(file);
        } else if (damage == 1) {
          bench.disk.put(file, Arrays.copyOf(content, content.length / 2));
        } else if (content.length > 0) {
          content[0] ^= 4;
          bench.disk.put(file, content);
        }
        bench.build(plan);
        bench.assertBuilt(expected);
        noticed +=
            bench.notices.stream().anyMatch(line -> line.startsWith("starting over")) ? 1 : 0;
      }
    }
    assertThat(noticed).isGreaterThan(8);
  }

  @Test
  void deletesOnlyItsOwnFiles() throws IOException {
    BuildInRam bench = interrupted(0.7);
    Path foreign = Path.of("/data/text.sa.extsa/notes.txt");
    bench.disk.put(foreign, new byte[] {1});
    bench.build(plan);
    assertThat(bench.disk.get(foreign)).containsExactly(1);
    assertThat(bench.disk.list(Path.of("/data/text.sa.extsa"))).containsExactly("notes.txt");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aTextThatChangesAtAnyMomentIsAnErrorOrIsSortedAsItNowIs(boolean onePass) throws IOException {
    plan = onePass ? ShrunkPlans.unfolding(text.length) : plan;
    long[] changed = text.clone();
    changed[301] ^= 1;
    int errors = 0;
    for (int moment = 0; moment < 60; moment++) {
      BuildInRam bench = new BuildInRam(text, SymbolType.U8);
      AtomicInteger untilChange = new AtomicInteger(moment);
      Storage changing =
          new ForwardingStorage(bench.disk) {
            @Override
            public OpenFile write(Path file) throws IOException {
              if (untilChange.getAndDecrement() == 0) {
                bench.disk.put(BuildInRam.TEXT, Texts.encode(changed, 1));
              }
              return super.write(file);
            }
          };
      try {
        bench.build(plan, changing);
        bench.assertBuilt(Naive.suffixArray(changed));
      } catch (FileSystemException e) {
        assertThat(e).hasMessageContaining("changed during the build");
        errors++;
      }
    }
    assertThat(errors).isGreaterThan(50);
  }

  @Test
  void refusesTooLittleDiskUnlessForced() throws IOException {
    BuildInRam bench = new BuildInRam(text, SymbolType.U8);
    bench.disk.reportFree(1000);
    assertThatThrownBy(() -> bench.build(plan))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("1000 B are free");
    assertThat(bench.disk.paths()).containsExactly(BuildInRam.TEXT);
    bench.options.force(true);
    bench.build(plan);
    bench.assertBuilt(Naive.suffixArray(text));
  }
}

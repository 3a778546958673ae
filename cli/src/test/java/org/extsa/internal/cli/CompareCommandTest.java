package org.extsa.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import org.extsa.Algorithm;
import org.extsa.fixtures.Texts;
import org.extsa.internal.classic.ClassicSorter;
import org.extsa.internal.classic.Input;
import org.extsa.internal.classic.common.Heartbeat;
import org.extsa.internal.io.storage.DiskStorage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CompareCommandTest {
  @TempDir Path folder;

  @Test
  void listsEverySorterAndLeavesNothing() throws IOException {
    Path text = Files.writeString(folder.resolve("text"), "tobeornottobe");
    List<String> lines = Outcome.run("compare", text).succeeds().lines().toList();
    assertThat(lines).hasSize(2 + Algorithm.values().length);
    assertThat(lines.get(1)).startsWith("external ");
    assertThat(lines).anyMatch(line -> line.matches("dsufsort( +[0-9.]+){3} +2"));
    assertThat(Outcome.run("compare", text, "--json", "--algorithm", "SAIS").succeeds())
        .startsWith("{\"algorithm\":\"sa-is\",\"status\":\"ok\",\"seconds\":")
        .contains("\"over_best\":1.0,");
    assertThat(new DiskStorage().list(folder)).hasSize(1);
  }

  /** Returns a clock that leaps after its first reading, and then stands still. */
  private static LongSupplier leapingOnce(Duration leap) {
    AtomicLong now = new AtomicLong();
    return () -> now.getAndSet(leap.toNanos());
  }

  @Test
  void goesOnAfterOneThatIsTooSlowOrTooLarge() throws IOException {
    Path text = Files.write(folder.resolve("zeros"), new byte[4 << 20]);
    String out =
        Outcome.withClock(
                leapingOnce(Duration.ofSeconds(4)),
                new byte[0],
                "compare",
                text,
                "--mem=128m",
                "--time-limit=3",
                "--algorithm=in-place-read-only,sa-is,in-place")
            .succeeds();
    assertThat(out)
        .containsPattern("in-place-read-only +stopped after 3 s")
        .containsPattern("sa-is +not run: .* needs up to .*; --mem \\w+ would do")
        .containsPattern("in-place +[0-9]");
  }

  @Test
  void failsIfNoSorterFinishesWithinTheDefaultMinute() throws IOException {
    Path text = Files.writeString(folder.resolve("text"), "banana");
    Object[] command = {"compare", text, "--json", "--algorithm=dc3"};
    Outcome.withClock(leapingOnce(Duration.ofSeconds(60)), new byte[0], command).succeeds();
    Outcome late = Outcome.withClock(leapingOnce(Duration.ofSeconds(61)), new byte[0], command);
    assertThat(late.out()).contains("\"status\":\"timeout\",\"reason\":\"stopped after 60 s\"");
    assertThat(late.err()).contains("no sorter finished");
    assertThat(late.status()).isEqualTo(1);
  }

  /** The clocks above stop a sorter before it starts. A limit must also end one that is at work. */
  @ParameterizedTest
  @EnumSource(
      names = {"ITOH_TANAKA", "SEWARD", "MANZINI_FERRAGINA", "SCHURMANN_STOYE", "MANISCALCO"})
  void aQuadraticSortCanBeStoppedMidway(Algorithm algorithm) {
    Input ramps =
        Input.of(Arrays.stream(Texts.twoRamps(20_000)).mapToInt(symbol -> (int) symbol).toArray());
    Heartbeat stop =
        new Heartbeat(
            () -> {
              throw new CancellationException();
            });
    assertThatThrownBy(
            () -> ClassicSorter.valueOf(algorithm.name()).sort(ramps, new int[20_000], stop))
        .isInstanceOf(CancellationException.class);
  }

  @Test
  void buildRefusesWhatDoesNotFitBeforeItWrites() throws IOException {
    Path text = Files.write(folder.resolve("zeros"), new byte[8 << 20]);
    Outcome.run("build", text, "--mem=128m", "--algorithm=dc3")
        .fails(1, "dc3 needs up to 137", "--mem 224m would do");
    Outcome.run("build", text, "--algorithm=bubble").fails(2, "none of external, in-place");
    assertThat(new DiskStorage().list(folder)).hasSize(1);
  }

  @Test
  void buildTakesAnAlgorithmForStreamsAndExtras() throws IOException {
    Path array = folder.resolve("text.sa");
    Outcome.of("banana".getBytes(UTF_8), "build", "-", "-o", array, "--width=1", "--algorithm=dc3")
        .succeeds();
    assertThat(array).hasBinaryContent(new byte[] {5, 3, 1, 0, 4, 2});
    Path text = Files.writeString(folder.resolve("text"), "banana");
    Outcome.run("build", text, "--bwt", "--algorithm=ko-aluru").succeeds();
    assertThat(folder.resolve("text.bwt")).hasContent("annbaa");
  }
}

package org.extsa.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.Optional;
import org.extsa.Progress;
import org.junit.jupiter.api.Test;

class ProgressDisplayTest {
  private record Moment(int level, String phase, double fraction, Duration elapsed)
      implements Progress {
    @Override
    public double bytesPerSecond() {
      return 9 << 20;
    }

    @Override
    public Optional<Duration> remaining() {
      return Optional.of(Duration.ofSeconds(3725));
    }
  }

  private static String show(boolean interactive, int seconds) {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    ProgressDisplay display =
        new ProgressDisplay(new Terminal(System.in, err, err, interactive), false);
    for (int second = 0; second <= seconds; second++) {
      display.onProgress(new Moment(1, "merge", 0.25, Duration.ofSeconds(second)));
    }
    return err.toString(UTF_8);
  }

  @Test
  void aLogGetsALineAtLeastEveryHalfMinuteEvenWhenNothingMoves() {
    assertThat(show(false, 4)).isEmpty();
    assertThat(show(false, 640).lines())
        .hasSize(24)
        .containsOnly("extsa: 25% merge (level 1), 9.0 MiB/s, 1 h 2 min left");
  }

  @Test
  void aTerminalGetsABarOnOneLine() {
    assertThat(show(true, 40))
        .startsWith("\r[#####...............] 25% merge")
        .doesNotContain("\n");
  }
}

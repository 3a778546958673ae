package org.extsa.internal.cli;

import java.time.Duration;
import org.extsa.Progress;
import org.extsa.ProgressListener;
import org.extsa.internal.io.Sizes;

/** Shows progress: a bar on a terminal, and a line every so often in a log. */
final class ProgressDisplay implements ProgressListener {
  private static final Duration FIRST_BAR = Duration.ofMillis(300);
  private static final Duration FIRST_LINE = Duration.ofSeconds(5);
  private static final Duration LONGEST_SILENCE = Duration.ofSeconds(30);
  private static final int BAR_CELLS = 20;

  private final Terminal terminal;
  private final boolean quiet;
  private Duration lastElapsed = Duration.ZERO;
  private Duration nextLine = FIRST_LINE;

  ProgressDisplay(Terminal terminal, boolean quiet) {
    this.terminal = terminal;
    this.quiet = quiet;
  }

  @Override
  public void onProgress(Progress progress) {
    Duration elapsed = progress.elapsed();
    if (elapsed.compareTo(lastElapsed) < 0) {
      // The command has gone on to its next operation.
      nextLine = FIRST_LINE;
    }
    lastElapsed = elapsed;
    if (quiet || progress.phase().equals("done")) {
      terminal.clearStatus();
    } else if (terminal.isInteractive() && elapsed.compareTo(FIRST_BAR) >= 0) {
      int filled = (int) (progress.fraction() * BAR_CELLS);
      terminal.status(
          "[" + "#".repeat(filled) + ".".repeat(BAR_CELLS - filled) + "] " + describe(progress));
    } else if (elapsed.compareTo(nextLine) >= 0) {
      terminal.message(describe(progress));
      nextLine = elapsed.plus(elapsed.compareTo(LONGEST_SILENCE) < 0 ? elapsed : LONGEST_SILENCE);
    }
  }

  @Override
  public void onNotice(String message) {
    terminal.message(message);
  }

  private static String describe(Progress progress) {
    return (int) (100 * progress.fraction())
        + "% "
        + progress.phase()
        + (progress.level() == 0 ? "" : " (level " + progress.level() + ")")
        + ", "
        + Sizes.format((long) progress.bytesPerSecond())
        + "/s"
        + progress.remaining().map(left -> ", " + format(left) + " left").orElse("");
  }

  /** Returns a time as people say it: {@code 4.2 s}, {@code 3 min 5 s}, {@code 2 h 10 min}. */
  static String format(Duration time) {
    if (time.toHours() > 0) {
      return time.toHours() + " h " + time.toMinutesPart() + " min";
    } else if (time.toMinutes() > 0) {
      return time.toMinutes() + " min " + time.toSecondsPart() + " s";
    }
    return time.toSeconds() + "." + time.toMillisPart() / 100 + " s";
  }
}

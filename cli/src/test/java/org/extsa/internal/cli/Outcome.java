package org.extsa.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.LongSupplier;
import java.util.regex.Matcher;
import org.extsa.fixtures.Manual;

/** What a command line gave. */
record Outcome(int status, String out, String err) {
  /** Runs a command in this JVM. Its clock stands still, so no time limit is ever reached. */
  static Outcome of(byte[] input, Object... arguments) {
    return withClock(() -> 0, input, arguments);
  }

  static Outcome withClock(LongSupplier clock, byte[] input, Object... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal = new Terminal(new ByteArrayInputStream(input), out, err, false);
    String[] words = Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new);
    int status = new Main(terminal, new Interruption(), clock).run(words);
    return new Outcome(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  static Outcome run(Object... arguments) {
    return of(new byte[0], arguments);
  }

  /** Runs a line of words, in which {@code @} stands for a folder and its separator. */
  static Outcome runIn(Path folder, String line) {
    return run(
        Arrays.stream(line.split(" ", -1))
            .map(word -> word.replaceFirst("^@", Matcher.quoteReplacement(folder + "/")))
            .toArray());
  }

  /** Runs a script in a folder. Its {@code $1} is the checkout. */
  static Outcome ofShell(Path folder, String script) throws IOException, InterruptedException {
    Path err = folder.resolve("stderr");
    ProcessBuilder builder =
        new ProcessBuilder("sh", "-c", script, "sh", Manual.ROOT.toString())
            .directory(folder.toFile())
            .redirectError(err.toFile());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    Process process = builder.start();
    process.getOutputStream().close();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Outcome(process.waitFor(), out, Files.readString(err));
  }

  /** Asserts success, and returns the standard output. */
  String succeeds() {
    assertThat(status).as(err).isZero();
    return out;
  }

  /** Asserts a status, and an error of one or two lines that has all the parts. */
  void fails(int expected, String... parts) {
    assertThat(err).contains(parts).doesNotContain("Exception");
    assertThat(err.lines()).hasSizeBetween(1, 2).allMatch(line -> line.startsWith("extsa: "));
    assertThat(status).isEqualTo(expected);
    assertThat(out).isEmpty();
  }
}

package org.extsa.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;

/** What a command line gave. */
record Outcome(int status, String out, String err) {
  /** Runs a command in this JVM. */
  static Outcome of(byte[] input, Object... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal = new Terminal(new ByteArrayInputStream(input), out, err, false);
    String[] words = Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new);
    int status = Main.run(new Session(terminal, new Interruption()), words);
    return new Outcome(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  static Outcome run(Object... arguments) {
    return of(new byte[0], arguments);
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

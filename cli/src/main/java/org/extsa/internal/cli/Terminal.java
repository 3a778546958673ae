package org.extsa.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.HexFormat;

/** The standard streams. Users' text goes through {@link #safe}, so it cannot steer a terminal. */
final class Terminal {
  private final InputStream in;
  private final OutputStream bytesOut;
  private final StringWriter text = new StringWriter();
  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean interactive;
  private boolean statusShown;

  /**
   * Wraps streams.
   *
   * @param interactive whether {@code err} is a terminal
   */
  Terminal(InputStream in, OutputStream out, OutputStream err, boolean interactive) {
    this.in = in;
    this.bytesOut = out;
    this.out = new PrintWriter(text);
    this.err = new PrintWriter(err, true, UTF_8);
    this.interactive = interactive;
  }

  /** Java cannot tell whether standard error is a terminal, so the launcher says. */
  static Terminal ofProcess() {
    return new Terminal(
        System.in,
        new StandardOutput(),
        new FileOutputStream(FileDescriptor.err),
        Boolean.getBoolean("extsa.terminal"));
  }

  InputStream in() {
    return in;
  }

  /** Returns standard output for long results. */
  OutputStream bytesOut() {
    return bytesOut;
  }

  /** Returns standard output for short results, which {@link #flush} writes. */
  PrintWriter out() {
    return out;
  }

  /** Writes the short results. A {@link PrintWriter} of the stream would swallow its failures. */
  void flush() throws IOException {
    byte[] pending = text.toString().getBytes(UTF_8);
    text.getBuffer().setLength(0);
    bytesOut.write(pending);
  }

  PrintWriter err() {
    return err;
  }

  boolean isInteractive() {
    return interactive;
  }

  /**
   * Says whether standard output is a terminal. From Java 22 on, a console no longer tells that.
   */
  @SuppressWarnings("SystemConsoleNull")
  boolean printsToScreen() {
    return Boolean.getBoolean("extsa.screen")
        || (Runtime.version().feature() < 22 && System.console() != null);
  }

  /** Prints a name and its value, as one line of a table. */
  void field(String name, Object value) {
    clearStatus();
    out.println(safe(tableLine(name, value)));
  }

  static String tableLine(String name, Object value) {
    return name + ":" + " ".repeat(Math.max(1, 16 - name.length())) + value;
  }

  /** Prints one line for the user. */
  void message(String line) {
    clearStatus();
    err.println("extsa: " + safe(line));
  }

  /** Replaces the last line of an interactive terminal. */
  void status(String line) {
    err.print("\r" + line + "\u001b[K");
    err.flush();
    statusShown = true;
  }

  void clearStatus() {
    if (statusShown) {
      status("");
      statusShown = false;
    }
  }

  /** Returns the text with control and formatting characters spelled out. */
  static String safe(String text) {
    StringBuilder shown = new StringBuilder();
    text.codePoints()
        .forEach(
            point -> {
              if (!isHidden(point)) {
                shown.appendCodePoint(point);
              } else if (point < 0x80) {
                shown.append("\\x").append(HexFormat.of().toHexDigits((byte) point));
              } else {
                shown.append("\\u{").append(Integer.toHexString(point)).append('}');
              }
            });
    return shown.toString();
  }

  private static boolean isHidden(int point) {
    int type = Character.getType(point);
    return type == Character.CONTROL
        || type == Character.FORMAT
        || type == Character.LINE_SEPARATOR
        || type == Character.PARAGRAPH_SEPARATOR;
  }
}

package org.extsa.internal.corpus.format.csv;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.extsa.internal.io.BulkInput;
import org.extsa.internal.io.bytes.ByteScanner;

/** A table whose quoted cells escape quotes and backslashes with a backslash, as usual CSV. */
final class Backslashes extends BulkInput {
  private final ByteScanner in;
  private final char separator;
  private boolean mayOpen = true;
  private boolean quoted;

  /** Whether the next byte is an escaped quote, for whose backslash a quote has been given. */
  private boolean escaped;

  Backslashes(InputStream text, char separator) {
    this.in = new ByteScanner(0).open(text);
    this.separator = separator;
  }

  /** Says whether a text has a backslash before a quote. */
  static boolean occurIn(InputStream text) throws IOException {
    ByteScanner in = new ByteScanner(0).open(text);
    do {
      in.copyUntil(OutputStream.nullOutputStream(), '\\', '\\');
    } while (in.read() >= 0 && in.peek(0) != '"');
    return in.peek(0) >= 0;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    int done = 0;
    for (int next; done < length && (next = in.read()) >= 0; ) {
      target[offset + done++] = (byte) translate(next);
    }
    return done == 0 && length > 0 ? -1 : done;
  }

  private int translate(int next) throws IOException {
    if (escaped) {
      escaped = false;
    } else if (quoted && next == '\\') {
      escaped = in.peek(0) == '"';
      in.advance(in.peek(0) == '\\' ? 1 : 0);
      return escaped ? '"' : next;
    } else if (next == '"' && (quoted || mayOpen)) {
      quoted = !quoted;
      mayOpen = true;
    } else if (!quoted) {
      mayOpen = next == '\n' || next == '\r' || next == separator;
    }
    return next;
  }
}

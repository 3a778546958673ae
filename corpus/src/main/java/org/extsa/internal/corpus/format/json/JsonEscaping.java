package org.extsa.internal.corpus.format.json;

import java.io.IOException;
import java.io.OutputStream;
import org.extsa.internal.corpus.records.Remains;

/**
 * Writes documents within JSON strings. In them, only quotes, backslashes, controls and halves of
 * surrogate pairs are escaped.
 */
final class JsonEscaping extends OutputStream {
  private static final int BUFFER_BYTES = 8 << 10;
  private static final int LONGEST_ESCAPE = 6;

  /** Starts the three bytes of a surrogate, and those of some Korean syllables. */
  private static final int SURROGATE_LEAD = 0xed;

  private static final int LEAST_SURROGATE_SECOND = 0xa0;
  private static final String SHORT_ESCAPED = "\"\\\b\f\n\r\t";
  private static final String SHORT_ESCAPES = "\"\\bfnrt";

  private OutputStream out = OutputStream.nullOutputStream();
  private final byte[] buffer = new byte[BUFFER_BYTES];
  private int filled;

  /** The first one or two bytes of a character that starts with {@link #SURROGATE_LEAD}, or 0. */
  private int held;

  void writeNext(Remains remains, OutputStream target) throws IOException {
    out = target;
    remains.copyNextText(this);
    drain();
  }

  @Override
  public void write(byte[] source, int offset, int length) throws IOException {
    for (int at = offset; (at = copyPlain(source, at, offset + length)) < offset + length; at++) {
      write(source[at]);
    }
  }

  /** Copies bytes until one needs a look or the buffer is full, and returns where it stopped. */
  private int copyPlain(byte[] source, int from, int to) {
    int end = held != 0 ? from : Math.min(to, from + buffer.length - filled);
    int at = from;
    while (at < end && isPlain(source[at] & 0xff)) {
      at++;
    }
    System.arraycopy(source, from, buffer, filled, at - from);
    filled += at - from;
    return at;
  }

  private static boolean isPlain(int value) {
    return value >= ' ' && value != '"' && value != '\\' && value != SURROGATE_LEAD;
  }

  @Override
  public void write(int signed) throws IOException {
    int value = signed & 0xff;
    if (filled > buffer.length - LONGEST_ESCAPE) {
      drain();
    }
    if (held != 0) {
      continueCharacter(value);
    } else if (value == SURROGATE_LEAD) {
      held = value;
    } else if (isPlain(value)) {
      put(value);
    } else {
      escape(value);
    }
  }

  private void continueCharacter(int value) {
    if (held != SURROGATE_LEAD) {
      escape(0xd000 | (held & 0x3f) << 6 | value & 0x3f);
      held = 0;
    } else if (value >= LEAST_SURROGATE_SECOND) {
      held = held << Byte.SIZE | value;
    } else {
      put(SURROGATE_LEAD);
      put(value);
      held = 0;
    }
  }

  private void escape(int unit) {
    int known = SHORT_ESCAPED.indexOf(unit);
    put('\\');
    put(known >= 0 ? SHORT_ESCAPES.charAt(known) : 'u');
    for (int shift = 12; known < 0 && shift >= 0; shift -= 4) {
      put(Character.forDigit(unit >> shift & 0xf, 16));
    }
  }

  private void put(int value) {
    buffer[filled++] = (byte) value;
  }

  private void drain() throws IOException {
    out.write(buffer, 0, filled);
    filled = 0;
  }
}

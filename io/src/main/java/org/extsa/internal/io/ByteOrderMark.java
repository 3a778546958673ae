package org.extsa.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;

/** The first {@code bytes} of a text, which say how it is encoded and are no part of it. */
public record ByteOrderMark(Charset charset, int bytes) {
  public static final int MAX_BYTES = 4;

  /** UTF-32LE comes before UTF-16LE, whose mark starts its own. */
  private static final List<String> CHARSETS =
      List.of("UTF-8", "UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE");

  /** Returns the mark that a text starts with; without one, UTF-8 and no bytes. */
  public static ByteOrderMark of(byte[] head) {
    for (String name : CHARSETS) {
      byte[] mark = in(Charset.forName(name));
      if (Arrays.equals(head, 0, Math.min(head.length, mark.length), mark, 0, mark.length)) {
        return new ByteOrderMark(Charset.forName(name), mark.length);
      }
    }
    return new ByteOrderMark(UTF_8, 0);
  }

  public static byte[] in(Charset charset) {
    return "\ufeff".getBytes(charset);
  }
}

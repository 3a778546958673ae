package org.extsa.internal.corpus.format.json;

import java.io.IOException;
import java.io.OutputStream;
import java.util.HexFormat;
import org.extsa.internal.io.bytes.ByteScanner;

/** Decodes a JSON string of any length that a parser has found well-formed. */
final class JsonStrings {
  private static final int UNICODE_ESCAPE_BYTES = 6;

  private JsonStrings() {}

  /**
   * Writes what comes before the closing quote as UTF-8, and returns how many bytes that was in the
   * source. Half a surrogate pair is encoded like a character.
   */
  static long decode(ByteScanner in, OutputStream out) throws IOException {
    long taken = in.copyUntil(out, '\\', '"');
    while (in.peek(0) == '\\') {
      int length = 2;
      int kind = in.peek(1);
      if (kind == 'u') {
        length = decodeUnicode(in, out);
      } else {
        out.write(unescape(kind));
      }
      in.advance(length);
      taken += length + in.copyUntil(out, '\\', '"');
    }
    return taken;
  }

  private static int unescape(int letter) {
    return switch (letter) {
      case 'b' -> '\b';
      case 'f' -> '\f';
      case 'n' -> '\n';
      case 'r' -> '\r';
      case 't' -> '\t';
      default -> letter;
    };
  }

  private static int decodeUnicode(ByteScanner in, OutputStream out) throws IOException {
    char unit = unitAt(in, 0);
    int next = UNICODE_ESCAPE_BYTES;
    if (Character.isHighSurrogate(unit) && in.peek(next) == '\\' && in.peek(next + 1) == 'u') {
      char low = unitAt(in, next);
      if (Character.isLowSurrogate(low)) {
        writeUtf8(Character.toCodePoint(unit, low), out);
        return 2 * UNICODE_ESCAPE_BYTES;
      }
    }
    writeUtf8(unit, out);
    return UNICODE_ESCAPE_BYTES;
  }

  private static char unitAt(ByteScanner in, int escape) throws IOException {
    int unit = 0;
    for (int i = 2; i < UNICODE_ESCAPE_BYTES; i++) {
      unit = unit << 4 | HexFormat.fromHexDigit(in.peek(escape + i));
    }
    return (char) unit;
  }

  private static void writeUtf8(int point, OutputStream out) throws IOException {
    int following = point < 0x80 ? 0 : point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
    out.write(following == 0 ? point : 0xff80 >> following | point >> 6 * following);
    for (int i = following - 1; i >= 0; i--) {
      out.write(0x80 | point >> 6 * i & 0x3f);
    }
  }
}

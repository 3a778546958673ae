package org.extsa.internal.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import org.extsa.internal.io.ByteOrderMark;
import org.extsa.internal.io.Sizes;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a file as bytes, however an editor saved it: LF, CRLF or CR, and with a byte-order
 * mark or without. UTF-16 or 32 with a mark becomes UTF-8; all other bytes stay as they are.
 */
final class ByteLines {
  private final Path name;
  private final int maxBytes;
  private final Charset lineCharset;
  private final Reader in;
  private boolean afterReturn;
  private long number;

  ByteLines(Path name, InputStream stream, int maxBytes) throws IOException {
    BufferedInputStream bytes = new BufferedInputStream(stream);
    bytes.mark(ByteOrderMark.MAX_BYTES);
    ByteOrderMark mark = ByteOrderMark.of(bytes.readNBytes(ByteOrderMark.MAX_BYTES));
    bytes.reset();
    bytes.skipNBytes(mark.bytes());
    boolean wide = !mark.charset().equals(UTF_8);
    this.name = name;
    this.maxBytes = maxBytes;
    // Latin-1 carries any bytes through characters unchanged.
    this.lineCharset = wide ? UTF_8 : ISO_8859_1;
    this.in = new BufferedReader(new InputStreamReader(bytes, wide ? mark.charset() : ISO_8859_1));
  }

  /** Returns the number of the line last read, from 1. */
  long number() {
    return number;
  }

  /** Returns the next line without its end, or null after the last. */
  byte @Nullable [] next() throws IOException {
    int unit = in.read();
    unit = afterReturn && unit == '\n' ? in.read() : unit;
    if (unit < 0) {
      return null;
    }
    number++;
    StringBuilder line = new StringBuilder();
    for (; unit >= 0 && unit != '\n' && unit != '\r'; unit = in.read()) {
      if (line.append((char) unit).length() > maxBytes) {
        throw new FileSystemException(
            name.toString(), null, "line " + number + " is longer than " + Sizes.format(maxBytes));
      }
    }
    afterReturn = unit == '\r';
    return line.toString().getBytes(lineCharset);
  }
}

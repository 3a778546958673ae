package org.extsa.internal.corpus.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Takes the id of a record as text, and keeps as much of it as a sink is told. */
public final class RecordId extends ByteArrayOutputStream {
  private static final int MAX_BYTES = 64 << 10;

  /** Returns the field that is to be read as the id, or null. */
  public static @Nullable String fieldOf(DocumentFile file, DocumentSink sink) {
    return sink.needs().ids() ? file.documents().idField().orElse(null) : null;
  }

  public static byte[] of(byte[] text, int offset, int length) {
    return Arrays.copyOfRange(text, offset, offset + Math.min(length, MAX_BYTES));
  }

  public static byte[] of(Object value) {
    byte[] text = value.toString().getBytes(UTF_8);
    return of(text, 0, text.length);
  }

  /** Returns the name in a sequence's header: the word after its first character. */
  static byte[] nameIn(byte[] header) {
    int start = 1;
    while (start < header.length && isBlank(header[start])) {
      start++;
    }
    int end = start;
    while (end < header.length && !isBlank(header[end])) {
      end++;
    }
    return of(header, start, end - start);
  }

  private static boolean isBlank(byte character) {
    return character == ' ' || character == '\t';
  }

  @Override
  public synchronized void write(int value) {
    if (count < MAX_BYTES) {
      super.write(value);
    }
  }

  @Override
  public synchronized void write(byte[] bytes, int offset, int length) {
    super.write(bytes, offset, Math.min(length, MAX_BYTES - count));
  }
}

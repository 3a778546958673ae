package org.extsa.internal.corpus.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;

/** The id of a record: as much of its text as a sink is told. */
public final class RecordId {
  public static final int MAX_BYTES = 64 << 10;

  private RecordId() {}

  public static byte[] of(byte[] text, int offset, int length) {
    return Arrays.copyOfRange(text, offset, offset + Math.min(length, MAX_BYTES));
  }

  public static byte[] of(Object value) {
    byte[] text = value.toString().getBytes(UTF_8);
    return of(text, 0, text.length);
  }

  /** Returns the name in a sequence's header: the word after its first character. */
  public static byte[] nameIn(byte[] header) {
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
}

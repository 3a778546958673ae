package org.extsa.internal.corpus.text;

import java.io.IOException;
import org.extsa.internal.io.storage.OpenFile;

/** Finds the borders of UTF-8 characters, moving forward in a text. A stray byte is a character. */
public final class CharacterBorders implements Characters {
  private static final int MAX_CHARACTER_BYTES = 4;

  private final OpenFile text;
  private final long length;
  private final byte[] window;
  private long windowStart;
  private long windowEnd;

  public CharacterBorders(OpenFile text, long length, int bufferBytes) {
    this.text = text;
    this.length = length;
    this.window = new byte[Math.max(4 * MAX_CHARACTER_BYTES, bufferBytes)];
  }

  @Override
  public long atOrAfter(long position) throws IOException {
    long lead = atOrBefore(position);
    return lead == position ? position : lead + announcedBytes(lead);
  }

  @Override
  public long atOrBefore(long position) throws IOException {
    long lead = position;
    while (lead > 0 && position - lead < MAX_CHARACTER_BYTES - 1 && announcedBytes(lead) == 1) {
      lead--;
    }
    int bytes = lead == position ? 0 : announcedBytes(lead);
    if (bytes > MAX_CHARACTER_BYTES || lead + bytes <= position) {
      return position;
    }
    for (long rest = position + 1; rest < lead + bytes; rest++) {
      if (announcedBytes(rest) != 1) {
        return position;
      }
    }
    return lead;
  }

  /**
   * Returns a byte's leading ones: 0 in ASCII, 1 within a character, and its length at its start.
   */
  private int announcedBytes(long position) throws IOException {
    if (position < windowStart || position >= windowEnd) {
      windowStart = Math.max(0, position - 2 * MAX_CHARACTER_BYTES);
      windowEnd = Math.min(length, windowStart + window.length);
      text.readFully(windowStart, window, 0, (int) (windowEnd - windowStart));
    }
    return Integer.numberOfLeadingZeros(~(window[(int) (position - windowStart)] << 24));
  }
}

package org.extsa.internal.corpus.dedup.text;

import java.io.IOException;
import org.extsa.internal.io.bytes.Tape;

/** Finds the borders of UTF-8 characters, moving forward in a text. A stray byte is a character. */
public final class CharacterBorders implements Characters {
  private static final int MAX_CHARACTER_BYTES = 4;

  private final Tape text;

  public CharacterBorders(Tape text) {
    this.text = text;
  }

  @Override
  public long atOrAfter(long position) throws IOException {
    long lead = atOrBefore(position);
    return lead == position ? position : lead + announcedBytes(lead);
  }

  @Override
  public long atOrBefore(long position) throws IOException {
    // The tape is wound once, to where the character may start.
    announcedBytes(Math.max(0, position - MAX_CHARACTER_BYTES + 1));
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
    text.seek(position);
    return Integer.numberOfLeadingZeros(~(text.read() << 24));
  }
}

package org.extsa.internal.corpus.dedup.text;

import java.io.IOException;
import org.extsa.internal.io.bytes.Tape;

/** Finds the borders of UTF-8 characters, each with its marks. A stray byte is a character. */
public final class CharacterBorders implements Characters {
  private static final int MAX_CHARACTER_BYTES = 4;

  private final Tape text;
  private final Characters wayBack;

  /** Takes the text that was read, and the way to it from the one that was searched. */
  public CharacterBorders(Tape text, Characters wayBack) {
    this.text = text;
    this.wayBack = wayBack;
  }

  @Override
  public long atOrAfter(long searched) throws IOException {
    long position = wayBack.atOrAfter(searched);
    long lead = leadOf(position);
    position = lead == position ? position : lead + announcedBytes(lead);
    for (int left = CodePoints.MOST_MARKS; left > 0 && startsMark(position); left--) {
      position += announcedBytes(position);
    }
    return position;
  }

  @Override
  public long atOrBefore(long searched) throws IOException {
    long position = leadOf(wayBack.atOrBefore(searched));
    for (int left = CodePoints.MOST_MARKS; left > 0 && startsMark(position); left--) {
      position = leadOf(position - 1);
    }
    return position;
  }

  /** No mark belongs to a control character, or to the separator before its document. */
  private boolean startsMark(long position) throws IOException {
    text.seek(Math.max(0, position - 1));
    int before = text.read();
    return position > 0
        && before >= ' '
        && before != 0xff
        && CodePoints.isMark(CodePoints.read(text));
  }

  private long leadOf(long position) throws IOException {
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

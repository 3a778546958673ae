package org.extsa.internal.corpus.dedup.text;

import java.io.IOException;
import org.extsa.internal.io.bytes.Tape;

/** The characters of UTF-8. */
final class CodePoints {
  /** Added to a byte that is part of no character. */
  static final int STRAY = Character.MAX_CODE_POINT + 1;

  /** Unicode's bound for the marks of one letter in a stream. */
  static final int MOST_MARKS = 30;

  private CodePoints() {}

  /** Takes a character, or returns -1. Half a surrogate pair counts as one. */
  static int read(Tape text) throws IOException {
    int lead = text.read();
    if (lead < 0x80) {
      return lead;
    }
    long after = text.position();
    int size = Integer.numberOfLeadingZeros(~(lead << 24));
    boolean whole = size >= 2 && size <= 4;
    int point = lead & 0xff >> size;
    for (int i = 1; whole && i < size; i++) {
      int following = text.read();
      whole = following >> 6 == 2;
      point = point << 6 | following & 0x3f;
    }
    if (whole && point < STRAY && bytesOf(point) == size) {
      return point;
    }
    text.seek(after);
    return STRAY + lead;
  }

  static int bytesOf(int point) {
    return point < 0x80 ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4;
  }

  /** Says whether a character belongs to the one before: an accent, a skin tone, or a jamo. */
  static boolean isMark(int point) {
    int type = point < 0x300 || point >= STRAY ? 0 : Character.getType(point);
    return type == Character.NON_SPACING_MARK
        || type == Character.COMBINING_SPACING_MARK
        || type == Character.ENCLOSING_MARK
        || (point >= 0x1160 && point <= 0x11ff)
        || (point >= 0x1f3fb && point <= 0x1f3ff);
  }

  /** Says whether NFKC may join a character to the one before, as it may all that become marks. */
  static boolean joins(int point) {
    return isMark(point)
        || point == 0xe33
        || point == 0xeb3
        || (point >= 0x3131 && point <= 0x318e)
        || (point >= 0xff9e && point <= 0xffdc)
        || (point >= 0x16d67 && point <= 0x16d68);
  }
}

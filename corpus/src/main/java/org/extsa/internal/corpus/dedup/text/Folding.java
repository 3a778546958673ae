package org.extsa.internal.corpus.dedup.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import org.extsa.corpus.Ignore;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.bytes.Tape;

/**
 * What is left of a text when some differences are ignored. It goes by units: a character, or if
 * forms are ignored one with all that may join it. A stray byte stays as it is. For one thread.
 */
public final class Folding {
  private static final int SIZE_SHIFT = 56;
  private static final int CACHED = 2048;
  private static final int DOTLESS_I = 0x131;
  private static final int NEXT_LINE = 0x85;
  private static final int LONGEST_CHARACTER = 4;
  private static final int PUNCTUATION =
      1 << Character.CONNECTOR_PUNCTUATION
          | 1 << Character.DASH_PUNCTUATION
          | 1 << Character.START_PUNCTUATION
          | 1 << Character.END_PUNCTUATION
          | 1 << Character.INITIAL_QUOTE_PUNCTUATION
          | 1 << Character.FINAL_QUOTE_PUNCTUATION
          | 1 << Character.OTHER_PUNCTUATION;

  private final Set<Ignore> ignored;
  private final boolean normalizes;

  /** Forms of up to seven bytes, little-endian below their size. ASCII keeps its slots. */
  private final long[] cachedForms = new long[CACHED];

  private final int[] cachedPoints = new int[CACHED];
  private final byte[] form = new byte[1024];

  public Folding(Set<Ignore> ignored) {
    this.ignored = ignored;
    this.normalizes = ignored.contains(Ignore.FORM);
    for (int point = 0; point < 0x80; point++) {
      foldAndCache(point, point);
    }
  }

  /** Returns how many times as long folding can make a text. */
  public int growth() {
    return normalizes ? 11 : 3;
  }

  /** Holds the latest unit's form. */
  byte[] form() {
    return form;
  }

  /** Takes a unit, and returns the bytes of its form, or -1 at the end. */
  int next(Tape text) throws IOException {
    int point = CodePoints.read(text);
    if (point < 0 || point >= CodePoints.STRAY) {
      form[0] = (byte) point;
      return point < 0 ? -1 : 1;
    }
    int mark = normalizes && !isSurrogate(point) ? takeMark(text) : -1;
    if (mark >= 0) {
      StringBuilder unit = new StringBuilder().appendCodePoint(point);
      for (int left = CodePoints.MOST_MARKS; mark >= 0; mark = --left > 0 ? takeMark(text) : -1) {
        unit.appendCodePoint(mark);
      }
      return fold(unit.toString());
    }
    int slot = point < 0x80 ? point : 0x80 + point % (CACHED - 0x80);
    if (cachedPoints[slot] != point) {
      return staysAsItIs(point) ? spell(point) : foldAndCache(point, slot);
    }
    Bits.putLong(form, 0, cachedForms[slot]);
    return (int) (cachedForms[slot] >>> SIZE_SHIFT);
  }

  private static int takeMark(Tape text) throws IOException {
    long start = text.position();
    int point = CodePoints.read(text);
    if (CodePoints.joins(point)) {
      return point;
    }
    text.seek(start);
    return -1;
  }

  private static boolean isSurrogate(int point) {
    return point >= Character.MIN_SURROGATE && point <= Character.MAX_SURROGATE;
  }

  /**
   * Spares the cache the letters without case, of which a text in Chinese or Korean has too many.
   */
  private boolean staysAsItIs(int point) {
    return isSurrogate(point)
        || (point >= 0x4e00
            && point <= 0xd7a3
            && Character.getType(point) == Character.OTHER_LETTER
            && !CodePoints.joins(point));
  }

  private int spell(int point) {
    form[0] = (byte) (0xe0 | point >> 12);
    form[1] = (byte) (0x80 | point >> 6 & 0x3f);
    form[2] = (byte) (0x80 | point & 0x3f);
    return 3;
  }

  private int foldAndCache(int point, int slot) {
    int size = fold(Character.toString(point));
    if (size < Long.BYTES) {
      cachedPoints[slot] = point;
      cachedForms[slot] = (long) size << SIZE_SHIFT | Bits.getLong(form, 0) & Bits.mask(SIZE_SHIFT);
    }
    return size;
  }

  private int fold(String unit) {
    StringBuilder left = new StringBuilder();
    normal(unit)
        .codePoints()
        .filter(point -> !isIgnored(point))
        .forEach(point -> left.append(withoutCase(point)));
    byte[] bytes = normal(left.toString()).getBytes(UTF_8);
    System.arraycopy(bytes, 0, form, 0, bytes.length);
    return bytes.length;
  }

  private String normal(String text) {
    return normalizes ? Normalizer.normalize(text, Normalizer.Form.NFKC) : text;
  }

  private boolean isIgnored(int point) {
    boolean space =
        Character.isSpaceChar(point) || (point >= '\t' && point <= '\r') || point == NEXT_LINE;
    return (space && ignored.contains(Ignore.SPACE))
        || ((PUNCTUATION >> Character.getType(point) & 1) != 0
            && ignored.contains(Ignore.PUNCTUATION));
  }

  /** Going down, up and down again joins what Unicode's folding joins, and the dotless i with i. */
  private String withoutCase(int point) {
    String character = Character.toString(point);
    boolean cased =
        Character.isLowerCase(point)
            || Character.isUpperCase(point)
            || Character.isTitleCase(point);
    return cased && point != DOTLESS_I && ignored.contains(Ignore.CASE)
        ? character.toLowerCase(Locale.ROOT).toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT)
        : character;
  }

  /** Folds a whole text into an array, and returns where the result ends. */
  public int foldAll(Tape text, byte[] target, int offset) throws IOException {
    return foldStart(text, Long.MAX_VALUE, target, offset);
  }

  /**
   * Folds the first {@code length} bytes of a longer text, but for the units that more of it could
   * change. The tape is left before those.
   */
  public int foldStart(Tape text, long length, byte[] target, int offset) throws IOException {
    int end = offset;
    long done = text.position();
    for (int size;
        (size = next(text)) >= 0 && text.position() <= length - LONGEST_CHARACTER;
        end += size) {
      System.arraycopy(form, 0, target, end, size);
      done = text.position();
    }
    text.seek(done);
    return end;
  }
}

package org.extsa.internal.corpus.dedup.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import org.extsa.corpus.Ignore;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.bytes.Tape;

/**
 * What is left of each character when some differences are ignored. A stray byte stays as it is.
 * For one thread.
 */
public final class Folding {
  /** Folding makes a text at most so many times as long. */
  public static final int MAX_GROWTH = 3;

  private static final int SIZE_SHIFT = 56;
  private static final int CACHED = 1024;
  private static final int DOTLESS_I = 0x131;
  private static final int NEXT_LINE = 0x85;
  private static final int PUNCTUATION =
      1 << Character.CONNECTOR_PUNCTUATION
          | 1 << Character.DASH_PUNCTUATION
          | 1 << Character.START_PUNCTUATION
          | 1 << Character.END_PUNCTUATION
          | 1 << Character.INITIAL_QUOTE_PUNCTUATION
          | 1 << Character.FINAL_QUOTE_PUNCTUATION
          | 1 << Character.OTHER_PUNCTUATION;

  private final Set<Ignore> ignored;
  private final long[] ascii = new long[0x80];
  private final int[] cachedPoints = new int[CACHED];
  private final long[] cachedForms = new long[CACHED];

  public Folding(Set<Ignore> ignored) {
    this.ignored = ignored;
    Arrays.setAll(ascii, point -> fold(point, 1L << SIZE_SHIFT | point));
  }

  /** Returns the bytes of a form, which lie in its low end, little-endian. */
  static int sizeOf(long form) {
    return (int) (form >>> SIZE_SHIFT);
  }

  /** Takes a character, and returns its form: 0 if it is ignored, and -1 at the end. */
  long next(Tape text) throws IOException {
    int lead = text.read();
    if (lead < ascii.length) {
      return lead < 0 ? -1 : ascii[lead];
    }
    long after = text.position();
    int size = Integer.numberOfLeadingZeros(~(lead << 24));
    boolean whole = size >= 2 && size <= 4;
    int point = lead & 0xff >> size;
    long form = lead;
    for (int i = 1; whole && i < size; i++) {
      int following = text.read();
      whole = following >> 6 == 2;
      point = point << 6 | following & 0x3f;
      form |= (long) following << Byte.SIZE * i;
    }
    if (!whole) {
      text.seek(after);
      return 1L << SIZE_SHIFT | lead;
    }
    form |= (long) size << SIZE_SHIFT;
    boolean shortest = point >= (size == 2 ? 0x80 : size == 3 ? 0x800 : 0x10000);
    return shortest && point <= Character.MAX_CODE_POINT ? fold(point, form) : form;
  }

  private long fold(int point, long form) {
    int type = Character.getType(point);
    if ((ignored.contains(Ignore.SPACE) && isSpace(point))
        || (ignored.contains(Ignore.PUNCTUATION) && (PUNCTUATION >> type & 1) != 0)) {
      return 0;
    }
    boolean cased =
        Character.isLowerCase(point)
            || Character.isUpperCase(point)
            || type == Character.TITLECASE_LETTER;
    return cased && point != DOTLESS_I && ignored.contains(Ignore.CASE) ? withoutCase(point) : form;
  }

  private static boolean isSpace(int point) {
    return Character.isSpaceChar(point) || (point >= '\t' && point <= '\r') || point == NEXT_LINE;
  }

  /** Going down, up and down again joins what Unicode's folding joins, and the dotless i with i. */
  private long withoutCase(int point) {
    int slot = point % CACHED;
    if (cachedPoints[slot] != point) {
      byte[] bytes =
          Character.toString(point)
              .toLowerCase(Locale.ROOT)
              .toUpperCase(Locale.ROOT)
              .toLowerCase(Locale.ROOT)
              .getBytes(UTF_8);
      cachedPoints[slot] = point;
      cachedForms[slot] =
          (long) bytes.length << SIZE_SHIFT | Bits.getLong(Arrays.copyOf(bytes, Long.BYTES), 0);
    }
    return cachedForms[slot];
  }

  /**
   * Folds a text into an array that has {@link Bits#SLACK} beyond the longest result, and returns
   * where that ends.
   */
  public int foldAll(Tape text, byte[] target, int offset) throws IOException {
    int end = offset;
    for (long form; (form = next(text)) >= 0; end += sizeOf(form)) {
      Bits.putLong(target, end, form);
    }
    return end;
  }
}

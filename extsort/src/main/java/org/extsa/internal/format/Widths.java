package org.extsa.internal.format;

import java.nio.file.Path;
import org.extsa.Options;
import org.extsa.RefusedException;
import org.extsa.SymbolType;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.DamagedFileException;

/** The bytes of an array's entries. */
public final class Widths {
  private Widths() {}

  /** Returns the width that the options ask for, given a text of so many symbols. */
  public static int choose(Options options, Path text, long length) throws RefusedException {
    return choose(options, text, length, String.valueOf(length));
  }

  /** The same for numbers below {@code bound}, which the text has {@code soMany} symbols for. */
  public static int choose(Options options, Path text, long bound, String soMany)
      throws RefusedException {
    int least = least(bound);
    int wanted = options.width();
    if (wanted == Options.MIN_WIDTH) {
      return least;
    } else if (wanted == Options.DEFAULT_WIDTH) {
      return Math.max(4, least);
    } else if (wanted < least) {
      throw new RefusedException(
          RefusedException.Kind.WIDTH_TOO_SMALL,
          text,
          "has " + soMany + " symbols, too many for " + wanted + "-byte entries",
          least);
    }
    return wanted;
  }

  /** Returns the number of symbols in so many bytes, which must be whole. */
  public static long symbolsIn(Path text, long bytes, SymbolType symbols) throws RefusedException {
    if (bytes % symbols.bytes() != 0) {
      throw new RefusedException(
          RefusedException.Kind.PARTIAL_SYMBOL,
          text,
          "has " + bytes + " bytes, which is not a whole number of " + symbols + " symbols");
    }
    return bytes / symbols.bytes();
  }

  /** Returns the fewest bytes that hold the numbers below {@code length}. */
  public static int least(long length) {
    return (int) Math.max(1, Bits.ceilDiv(Bits.toCount(length), 8));
  }

  /** Returns the width of an array without a manifest. */
  public static int of(Path array, long bytes, long length) throws DamagedFileException {
    if (length == 0 && bytes == 0) {
      return 4;
    } else if (length <= 0 || bytes % length != 0 || bytes == 0 || bytes / length > 8) {
      throw new DamagedFileException(
          array, "has " + bytes + " bytes, which is not 1 to 8 for each of " + length + " symbols");
    }
    return (int) (bytes / length);
  }
}

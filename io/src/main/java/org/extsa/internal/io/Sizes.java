package org.extsa.internal.io;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Sizes in bytes as people read and write them, in powers of 1024. */
public final class Sizes {
  private static final String PREFIXES = "kmgtp";
  private static final Pattern SIZE =
      Pattern.compile("(\\d{1,19}(?:\\.\\d{0,19})?|\\.\\d{1,19}) ?(?:([kmgtp])i?)?b?");

  private Sizes() {}

  /**
   * Reads a size such as {@code 512m}, {@code 1.5g} or {@code 2GiB}.
   *
   * @throws IllegalArgumentException if it is not one
   */
  public static long parse(String text) {
    Matcher parts = SIZE.matcher(text.strip().toLowerCase(Locale.ROOT));
    if (!parts.matches()) {
      throw new IllegalArgumentException("'" + text + "' is not a size such as 512m or 1.5g");
    }
    int power = parts.group(2) == null ? 0 : 1 + PREFIXES.indexOf(parts.group(2));
    BigInteger bytes =
        new BigDecimal(parts.group(1)).multiply(new BigDecimal(1L << (10 * power))).toBigInteger();
    if (bytes.bitLength() > 60) {
      throw new IllegalArgumentException("'" + text + "' is more than any machine has");
    }
    return bytes.longValue();
  }

  /** Returns a size with one decimal, such as {@code 1.5 GiB}. */
  public static String format(long bytes) {
    if (bytes < 1024) {
      return bytes + " B";
    }
    int power = Math.min(PREFIXES.length(), (63 - Long.numberOfLeadingZeros(bytes)) / 10);
    long tenths = Math.round(10.0 * bytes / (1L << (10 * power)));
    char prefix = Character.toUpperCase(PREFIXES.charAt(power - 1));
    return tenths / 10 + "." + tenths % 10 + " " + prefix + "iB";
  }
}

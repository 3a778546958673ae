package org.extsa.internal.cli;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.extsa.SymbolType;

/**
 * Pieces of a text for showing, whose ends split no UTF-8 character. A stray byte is a character.
 */
final class Excerpts {
  /** How far to read beyond a piece, to see whether its end lies within a character. */
  static final int MARGIN = 3;

  private Excerpts() {}

  /** Returns up to {@code most} symbols from the start. */
  static byte[] head(byte[] text, int most, SymbolType symbols) {
    int end = Math.min(text.length, most * symbols.bytes());
    while (symbols == SymbolType.U8 && splits(text, end)) {
      end--;
    }
    return Arrays.copyOf(text, end);
  }

  /** Returns up to {@code most} symbols from the end. */
  static byte[] tail(byte[] text, int most, SymbolType symbols) {
    int start = Math.max(0, text.length - most * symbols.bytes());
    while (symbols == SymbolType.U8 && splits(text, start)) {
      start++;
    }
    return Arrays.copyOfRange(text, start, text.length);
  }

  private static boolean splits(byte[] text, int at) {
    int lead = at;
    while (lead > 0 && lead < text.length && at - lead < MARGIN && leadingOnes(text[lead]) == 1) {
      lead--;
    }
    int end = lead == at ? at : lead + leadingOnes(text[lead]);
    return end > at
        && end <= Math.min(text.length, lead + MARGIN + 1)
        && IntStream.range(at, end).allMatch(i -> leadingOnes(text[i]) == 1);
  }

  /** They are one within a character, and its length at its start. */
  private static int leadingOnes(byte value) {
    return Integer.numberOfLeadingZeros(~(value << 24));
  }
}

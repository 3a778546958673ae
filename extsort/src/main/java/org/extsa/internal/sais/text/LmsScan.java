package org.extsa.internal.sais.text;

import org.extsa.internal.io.Bits;

/** Finds the LMS positions of a pane, from right to left, without a branch on the symbols. */
final class LmsScan {
  private static final long HIGH_BITS = 0x8080808080808080L;

  /** Gathers the top bits of a word's bytes in its top byte, the first byte's highest. */
  private static final long GATHER = 0x8040201008040201L;

  /** The positions that one word of types covers, leaving room for a carry. */
  private static final int GROUP = 56;

  private final byte[] text;
  private final int[] found;
  private int at;
  private int nextIsS;

  private LmsScan(Pane pane, int[] found) {
    this.text = pane.bytes();
    this.found = found;
    this.at = found.length - 1;
    this.nextIsS = pane.end() == PaneEnd.FALLS ? 0 : 1;
  }

  /** Writes the LMS positions, ascending, and returns their number. */
  static int find(Pane pane, int[] positions) {
    LmsScan scan = new LmsScan(pane, positions);
    int position = pane.length() - 1;
    for (; pane.shift() == 0 && position >= GROUP; position -= GROUP) {
      scan.scanBytes(position);
    }
    // In pieces, so that the loop is compiled as a whole method, and early.
    for (; position > 0; position -= 4096) {
      scan.scan(position, Math.max(0, position - 4096), pane.shift(), pane.mask());
    }
    int count = positions.length - 1 - scan.at;
    System.arraycopy(positions, scan.at + 1, positions, 0, count);
    return count;
  }

  /**
   * Tests the positions from {@code top} down to {@code bottom + 1}. Before and after, {@link
   * #nextIsS} is the type of the position last tested, and the LMS positions so far ascend above
   * {@link #at}. Each position is stored, and is kept only if it is one.
   */
  private void scan(int top, int bottom, int shift, int mask) {
    int free = at;
    int next = Bits.getInt(text, (top + 1) << shift) & mask;
    int afterIsS = nextIsS;
    for (int position = top; position > bottom; position--) {
      int symbol = Bits.getInt(text, position << shift) & mask;
      int isS = (symbol - next - afterIsS) >>> 31;
      found[free] = position;
      free -= afterIsS & ~isS;
      next = symbol;
      afterIsS = isS;
    }
    at = free;
    nextIsS = afterIsS;
  }

  /**
   * Tests a group of positions of a text of bytes. Bit k speaks of position {@code top - 1 - k}. A
   * type passes leftward through equal symbols just as a carry passes through an addition.
   */
  private void scanBytes(int top) {
    long less = 0;
    long notGreater = 0;
    for (int first = top - GROUP + 1; first <= top; first += 8) {
      long symbols = Bits.getLong(text, first);
      long nexts = Bits.getLong(text, first + 1);
      less = less << 8 | lessThan(symbols, nexts);
      notGreater = notGreater << 8 | (lessThan(nexts, symbols) ^ 0xff);
    }
    // Bit k of the carries is the type of position top - k.
    long types = (less + notGreater + nextIsS) ^ less ^ notGreater;
    int free = at;
    for (long lms = types & ~(types >>> 1) & Bits.mask(GROUP); lms != 0; lms &= lms - 1) {
      found[free--] = top - Long.numberOfTrailingZeros(lms);
    }
    at = free;
    nextIsS = (int) (types >>> GROUP) & 1;
  }

  /** Compares eight pairs of unsigned bytes. The first pair gives the highest bit. */
  private static long lessThan(long left, long right) {
    long lowAtLeast = (left | HIGH_BITS) - (right & ~HIGH_BITS);
    long less = ((~left & right) | ~((left ^ right) | lowAtLeast)) & HIGH_BITS;
    return (less >>> 7) * GATHER >>> 56;
  }
}

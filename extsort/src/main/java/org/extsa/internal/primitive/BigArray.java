package org.extsa.internal.primitive;

import org.extsa.internal.io.Bits;

/** Unsigned numbers of one width in the heap, more than a Java array can hold. */
public final class BigArray {
  private static final int PIECE_BITS = 22;
  private static final int PIECE_MASK = (1 << PIECE_BITS) - 1;

  private final byte[][] pieces;
  private final int width;
  private final long mask;

  public BigArray(long length, int width) {
    this.width = width;
    this.mask = Bits.mask(8 * width);
    this.pieces = new byte[(int) Bits.ceilDiv(length, 1 << PIECE_BITS)][];
    for (int piece = 0; piece < pieces.length; piece++) {
      int count = (int) Math.min(1 << PIECE_BITS, length - ((long) piece << PIECE_BITS));
      pieces[piece] = new byte[count * width + Bits.SLACK];
    }
  }

  public long get(long index) {
    return Bits.getLong(pieces[(int) (index >>> PIECE_BITS)], ((int) index & PIECE_MASK) * width)
        & mask;
  }

  public void set(long index, long value) {
    byte[] piece = pieces[(int) (index >>> PIECE_BITS)];
    int at = ((int) index & PIECE_MASK) * width;
    Bits.putLong(piece, at, (Bits.getLong(piece, at) & ~mask) | value);
  }
}

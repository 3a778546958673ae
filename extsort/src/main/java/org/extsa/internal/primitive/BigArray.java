package org.extsa.internal.primitive;

import org.extsa.internal.io.Bits;

/**
 * Unsigned numbers of one width in the heap, more than a Java array can hold. Threads may write
 * different entries at once.
 */
public final class BigArray {
  /** The most entries that are moved together. They must lie between two multiples of this. */
  public static final int BATCH = 1 << 11;

  private static final int PIECE_BITS = 22;
  private static final int PIECE_MASK = (1 << PIECE_BITS) - 1;

  private final byte[][] pieces;
  private final int width;
  private final long mask;

  /** Makes an array of entries of 4 to 8 bytes. */
  public BigArray(long length, int width) {
    this.width = width;
    this.mask = Bits.mask(8 * width);
    this.pieces = new byte[(int) Bits.ceilDiv(length, 1 << PIECE_BITS)][];
    for (int piece = 0; piece < pieces.length; piece++) {
      int count = (int) Math.min(1 << PIECE_BITS, length - ((long) piece << PIECE_BITS));
      pieces[piece] = new byte[count * width + Bits.SLACK];
    }
  }

  private byte[] pieceOf(long index) {
    return pieces[(int) (index >>> PIECE_BITS)];
  }

  private int offsetOf(long index) {
    return ((int) index & PIECE_MASK) * width;
  }

  public long get(long index) {
    return Bits.getLong(pieceOf(index), offsetOf(index)) & mask;
  }

  public void set(long index, long value) {
    int beyond = width - Integer.BYTES;
    Bits.putInt(pieceOf(index), offsetOf(index), (int) value);
    Bits.putInt(pieceOf(index), offsetOf(index) + beyond, (int) (value >>> 8 * beyond));
  }

  public void read(long first, long[] target, int count) {
    Bits.widen(pieceOf(first), offsetOf(first), width, mask, target, 0, count);
  }

  public void write(long first, long[] values, int count) {
    // A whole word would reach beyond the last entry.
    Bits.narrow(values, 0, count - 1, 0, pieceOf(first), offsetOf(first), width);
    set(first + count - 1, values[count - 1]);
  }
}

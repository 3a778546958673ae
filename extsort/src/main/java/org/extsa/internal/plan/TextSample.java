package org.extsa.internal.plan;

import java.io.IOException;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.OpenFile;

/**
 * What the disk that a build needs depends on, beside the length.
 *
 * @param lmsDensity the part of the positions that are LMS
 */
public record TextSample(double lmsDensity) {
  public static final TextSample WORST = new TextSample(0.5);

  private static final int PIECES = 64;
  private static final int PIECE_BYTES = 32 << 10;

  /** Covers the sampling error, on texts whose parts differ. */
  private static final double MARGIN = 0.01;

  /** Reads evenly spaced pieces of a text. */
  public static TextSample of(OpenFile text, int symbolBytes) throws IOException {
    long size = text.size();
    byte[] piece = new byte[PIECE_BYTES + Bits.SLACK];
    long stride = Math.max(PIECE_BYTES, size / PIECES / symbolBytes * symbolBytes);
    long symbols = 0;
    long valleys = 0;
    for (long at = 0; at < size; at += stride) {
      int length = (int) Math.min(PIECE_BYTES, size - at);
      text.readFully(at, piece, 0, length);
      symbols += length / symbolBytes;
      valleys += countValleys(piece, length, symbolBytes);
    }
    return new TextSample(Math.min(0.5, (double) valleys / Math.max(1, symbols) + MARGIN));
  }

  private static int countValleys(byte[] piece, int length, int symbolBytes) {
    long mask = Bits.mask(8 * symbolBytes);
    long previous = -1;
    boolean falling = false;
    int valleys = 0;
    for (int at = 0; at + symbolBytes <= length; at += symbolBytes) {
      long symbol = Bits.getLong(piece, at) & mask;
      valleys += falling && symbol > previous ? 1 : 0;
      falling = symbol == previous ? falling : symbol < previous;
      previous = symbol;
    }
    return valleys;
  }
}

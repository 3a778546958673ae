package org.extsa.internal.sais.plan;

import java.io.IOException;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.storage.OpenFile;

/**
 * What a build's disk depends on, beside the length: the parts of the positions that are LMS and
 * L-type, in the text and at the levels below.
 */
public record TextSample(
    double lmsDensity, double lDensity, double deepLmsDensity, double deepLDensity) {
  public static final TextSample WORST = new TextSample(0.5, 1, 0.5, 1);

  private static final int PIECES = 256;
  private static final int PIECE_BYTES = 16 << 10;

  /** Covers the sampling error, on texts whose parts differ. */
  private static final double MARGIN = 0.01;

  /** Random names have a third and a half; a Fibonacci word has 0.38 LMS positions. */
  private static final double DEEP_LMS_DENSITY = 0.39;

  private static final double DEEP_L_DENSITY = 0.55;

  /** Reads evenly spaced pieces of a text. If it is terminated, its separators sort first. */
  public static TextSample of(OpenFile text, int symbolBytes, boolean terminated)
      throws IOException {
    long size = text.size();
    byte[] piece = new byte[PIECE_BYTES + Bits.SLACK];
    long stride = Math.max(PIECE_BYTES, size / PIECES / symbolBytes * symbolBytes);
    long mask = Bits.mask(8 * symbolBytes);
    double symbols = 1;
    long lms = 0;
    long lType = 0;
    for (long start = 0; start < size; start += stride) {
      int length = (int) Math.min(PIECE_BYTES, size - start);
      text.readFully(start, piece, 0, length);
      long next = -1;
      boolean nextIsS = false;
      for (int at = length - symbolBytes; at >= 0; at -= symbolBytes) {
        long symbol = Bits.getLong(piece, at) + (terminated ? 1 : 0) & mask;
        boolean isS = symbol == next ? nextIsS : symbol < next;
        lms += nextIsS && !isS ? 1 : 0;
        lType += isS ? 0 : 1;
        symbols++;
        next = symbol;
        nextIsS = isS;
      }
    }
    return new TextSample(
        Math.min(0.5, lms / symbols + MARGIN),
        Math.min(1, lType / symbols + MARGIN),
        DEEP_LMS_DENSITY,
        DEEP_L_DENSITY);
  }
}

package org.extsa.internal.format;

import org.extsa.internal.io.Bits;

/**
 * Where the parts of an FM-index lie: the marks of the sampled ranks, their positions, and the
 * levels of a wavelet matrix of the BWT.
 *
 * <p>A bit vector is blocks of a cache line: the ones before the block, then seven words of bits.
 * There is a level for each bit that varies among the symbols, lowest first. So the levels are a
 * radix sort, and following a symbol through them is the step from a suffix to the one before.
 *
 * @param width the bytes of a sampled position
 * @param step the positions that are multiples of this are sampled
 */
public record FmLayout(long length, int width, int step) {
  public static final int SAMPLE_STEP = 32;
  public static final int BLOCK_BYTES = 64;
  public static final int BLOCK_BITS = 8 * (BLOCK_BYTES - 8);

  /** The names of the manifest's details. */
  public static final String STEP = "sample_step";

  public static final String VARYING_BITS = "varying_bits";
  public static final String FIXED_BITS = "fixed_bits";

  private long vectorBytes() {
    return (length / BLOCK_BITS + 1) * BLOCK_BYTES;
  }

  public long samplesStart() {
    return vectorBytes();
  }

  public long samples() {
    return Bits.ceilDiv(length, step);
  }

  /** Zeros follow the samples up to this count, so that the levels start at a block's border. */
  public long paddedSamples() {
    return Bits.ceilDiv(samples(), BLOCK_BYTES) * BLOCK_BYTES;
  }

  /** Returns where a level starts. The level after the last starts at the end of the file. */
  public long levelStart(int level) {
    return samplesStart() + paddedSamples() * width + level * vectorBytes();
  }
}

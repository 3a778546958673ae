package org.extsa.internal.sais.pass;

/**
 * The layout of a visited suffix in one word. From the high bits to the low: its block's tuple,
 * which is the range that it induces into and a low field; two flags; and its block.
 */
public final class Entries {
  public static final int BLOCK_BITS = Character.SIZE;

  /** The suffix starts its block, so the one before it is another block's. */
  static final long FIRST_OF_BLOCK = 1L << BLOCK_BITS;

  /** The suffix is a seed. It sorts after the pushed ones that start with the same symbol. */
  static final int SEED_SHIFT = BLOCK_BITS + 1;

  public static final int TUPLE_SHIFT = BLOCK_BITS + 2;

  private Entries() {}

  /** Returns the position of a suffix whose low field is its offset in its block. */
  public static long position(long entry, long blockSymbols, long offsetMask) {
    return (char) entry * blockSymbols + (entry >>> TUPLE_SHIFT & offsetMask);
  }
}

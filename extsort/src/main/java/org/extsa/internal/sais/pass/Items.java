package org.extsa.internal.sais.pass;

import org.extsa.internal.sais.plan.MemoryPlan;

/**
 * How a pass holds a suffix. Its <em>item</em> is its symbol's index in its range, above its block.
 * Its <em>tuple</em> is the key of the symbol before it, above what the output needs of it.
 *
 * @param lowBits those of a tuple below the key
 */
public record Items(int blockBits, int indexBits, int lowBits) {
  /** An item has no more bits than these, so those above are free while it is in RAM. */
  static final int MAX_BITS = Character.SIZE + MemoryPlan.Queue.MAX_INDEX_BITS;

  /** The suffix starts its block, so the one before it is another block's. */
  static final long FIRST_OF_BLOCK = Long.MIN_VALUE;

  /** The suffix is a seed. It sorts after the pushed ones that start with the same symbol. */
  static final int SEED_SHIFT = Long.SIZE - 2;

  /** Returns the low bits of a tuple, beyond so many units for each block before its own. */
  public long position(long item, long tuple, long blockUnits) {
    return (item & blockMask()) * blockUnits + (tuple & (1L << lowBits) - 1);
  }

  /** Returns the symbol of a tuple's key, from the tops of its ranges; see {@code Alphabet}. */
  public long symbol(long tuple, long[] topSymbols) {
    return topSymbols[(int) (tuple >>> rangeShift())] - (tuple >>> lowBits);
  }

  /** Returns the item of a block's suffix that starts with the symbol of a key. */
  long item(long key, int block) {
    return (key & indexMask()) << blockBits | block;
  }

  int blockMask() {
    return (1 << blockBits) - 1;
  }

  long indexMask() {
    return (1L << indexBits) - 1;
  }

  /** Returns the shift that leaves the range of a tuple. */
  int rangeShift() {
    return lowBits + indexBits;
  }

  /** Returns a number by which the items of a range sort. */
  long order(long item) {
    return (item >>> blockBits & indexMask()) << 1 | item >>> SEED_SHIFT & 1;
  }
}

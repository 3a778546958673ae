package org.extsa.internal.sais.queue;

/**
 * A queue item: a range, an index in the range and a block, from the high bits to the low. Range
 * and index together are the key.
 *
 * @param single which ranges have only one key
 * @param maxMixedItems the most items and seeds that ever belong to a range of several keys
 */
public record ItemLayout(int indexBits, int blockBits, boolean[] single, int maxMixedItems) {
  public int ranges() {
    return single.length;
  }

  /** Returns the bits below the range. */
  public int localBits() {
    return indexBits + blockBits;
  }

  /** Returns the item that stands for no item: its range is the one after the last. */
  public long none() {
    return (long) ranges() << localBits();
  }
}

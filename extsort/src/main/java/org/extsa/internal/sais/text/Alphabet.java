package org.extsa.internal.sais.text;

import java.io.IOException;
import java.util.stream.LongStream;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.stream.Savable;
import org.extsa.internal.io.stream.StateReader;
import org.extsa.internal.io.stream.StateWriter;

/**
 * A level's symbols, {@code 0..size-1}, cut into the ranges by which the queue keeps its items.
 *
 * <p>A range is either one symbol, however frequent, or symbols whose occurrences fit in RAM
 * together. A symbol's <em>key</em> is its range, followed by its index in the range.
 */
public final class Alphabet implements Savable {
  private final long[] rangeStarts;
  private final int indexBits;
  private final int maxMixedWeight;

  /**
   * Makes an alphabet.
   *
   * @param rangeStarts each range's first symbol, and then the number of symbols
   * @param maxMixedWeight the most occurrences in a range of several symbols
   */
  public Alphabet(long[] rangeStarts, int maxMixedWeight) {
    this.rangeStarts = rangeStarts;
    this.maxMixedWeight = maxMixedWeight;
    long widest = 1;
    for (int range = 0; range < ranges(); range++) {
      widest = Math.max(widest, rangeStarts[range + 1] - rangeStarts[range]);
    }
    this.indexBits = Bits.toCount(widest);
  }

  /** Returns the byte values, each a range. */
  public static Alphabet bytes() {
    return new Alphabet(LongStream.rangeClosed(0, 256).toArray(), 0);
  }

  @Override
  public void save(StateWriter out) throws IOException {
    out.numbers(rangeStarts).number(maxMixedWeight);
  }

  public static Alphabet load(StateReader in) throws IOException {
    return new Alphabet(in.numbers(), in.upTo(Integer.MAX_VALUE));
  }

  public long size() {
    return rangeStarts[ranges()];
  }

  public int symbolBits() {
    return Math.max(1, Bits.toCount(size()));
  }

  public int ranges() {
    return rangeStarts.length - 1;
  }

  /** Returns a range's first symbol; that of range {@link #ranges} is the size. */
  public long start(int range) {
    return rangeStarts[range];
  }

  /** Returns the number of symbols in a range. */
  public int width(int range) {
    return (int) (rangeStarts[range + 1] - rangeStarts[range]);
  }

  public int maxMixedWeight() {
    return maxMixedWeight;
  }

  public int indexBits() {
    return indexBits;
  }

  public int keyBits() {
    return Math.max(1, Bits.toCount(ranges()) + indexBits);
  }

  /** Returns the greatest key that there could be. The pass down takes each key from that. */
  public long topKey() {
    return ((long) ranges() << indexBits) - 1;
  }

  /**
   * Returns, for each range of the pass down, the number from which its keys are taken to give
   * their symbols. The key of the text's first suffix, beyond all others, gives {@code first}.
   */
  public long[] topSymbols(long first) {
    long[] tops = new long[ranges() + 1];
    for (int range = 0; range < ranges(); range++) {
      tops[range] = rangeStarts[ranges() - 1 - range] + (range + 1L << indexBits) - 1;
    }
    tops[ranges()] = first + topKey() + 1;
    return tops;
  }

  /** Replaces keys by their symbols. */
  public void toSymbols(long[] keys, int count) {
    for (int i = 0; i < count; i++) {
      keys[i] = rangeStarts[(int) (keys[i] >>> indexBits)] + (keys[i] & Bits.mask(indexBits));
    }
  }

  /** Replaces ascending symbols by their keys. */
  public void toKeys(long[] symbols, int count) {
    int range = 0;
    for (int i = 0; i < count; i++) {
      while (symbols[i] >= rangeStarts[range + 1]) {
        range++;
      }
      symbols[i] += ((long) range << indexBits) - rangeStarts[range];
    }
  }
}

package org.extsa.internal.corpus.dedup.sieve;

import java.io.IOException;
import org.extsa.internal.corpus.dedup.text.SymbolSource;

/**
 * Finds the minimizer of each window: the least hash of its substrings of one length. Equal windows
 * have theirs at the same offset, so a window cannot repeat unless its minimizer stands at two
 * positions.
 *
 * <p>Neighbouring windows mostly share one, and a stretch of such is one number: its windows, at
 * how many new positions the minimizer was seen (up to 2), whether it is kept, and the hash.
 */
public final class Minimizers {
  /** A longer window is judged by its start. */
  public static final int LONGEST_HASHED = 512;

  static final int MAX_BLOCK = 1 << 15;
  static final long KEPT = 1L << 18;
  private static final int SIGHTINGS_SHIFT = 16;
  private static final int HASH_SHIFT = 19;
  private static final long BASE = 0xd6e8feb86659fd93L;
  private static final long MIXER = 0x9e3779b97f4a7c15L;

  private final int substring;
  private final int perWindow;
  private final long hashMask;
  private final long leavingFactor;
  private final long[] symbols;
  private final long[] hashes;

  /**
   * Shorter substrings repeat by chance, and longer ones leave more stretches. Two thirds is
   * between.
   */
  public Minimizers(int window, int block, int hashBits) {
    this(window, Math.max(1, window / 3), block, hashBits);
  }

  /** Returns one that takes each window's own hash for its minimizer. */
  public static Minimizers ofWholeWindows(int window, int block, int hashBits) {
    return new Minimizers(window, 1, block, hashBits);
  }

  private Minimizers(int window, int perWindow, int block, int hashBits) {
    this.perWindow = perWindow;
    this.substring = window - perWindow + 1;
    this.hashMask = -1L << Long.SIZE - hashBits;
    this.symbols = new long[block + window + 1];
    this.hashes = new long[block + perWindow];
    long factor = 1;
    for (int i = 1; i < substring; i++) {
      factor *= BASE;
    }
    this.leavingFactor = factor;
  }

  public static int windows(long stretch) {
    return (char) stretch;
  }

  public static int sightings(long stretch) {
    return (int) (stretch >>> SIGHTINGS_SHIFT) & 3;
  }

  public static long hash(long stretch) {
    return stretch >>> HASH_SHIFT;
  }

  /**
   * Lists the stretches of the windows that start at {@code from..to-1}, and returns their number.
   *
   * @param continues whether another block has the window before, whose minimizer is not to be
   *     counted again
   */
  public int scan(SymbolSource text, long from, long to, boolean continues, long[] stretches)
      throws IOException {
    int before = continues ? 1 : 0;
    int windows = (int) (to - from) + before;
    int substrings = windows + perWindow - 1;
    int count = substrings + substring - 1;
    text.read(from - before, count, symbols);
    hashAll(substrings);
    return list(windows, before, stretches);
  }

  private void hashAll(int count) {
    long[] in = symbols;
    long[] out = hashes;
    int last = substring - 1;
    long leaving = leavingFactor;
    long mask = hashMask;
    long rolling = 0;
    for (int i = 0; i < last; i++) {
      rolling = rolling * BASE + in[i];
    }
    for (int i = 0; i < count; i++) {
      rolling = rolling * BASE + in[i + last];
      out[i] = rolling * MIXER & mask;
      rolling -= in[i] * leaving;
    }
  }

  private int list(int windows, int before, long[] stretches) {
    long[] all = hashes;
    int width = perWindow;
    int at = lastLeast(all, 0, width);
    long least = all[at];
    int count = 0;
    int start = before;
    int sightings = 1 - before;
    for (int window = 1; window < windows; window++) {
      int newest = window + width - 1;
      if (all[newest] <= least || at < window) {
        at = all[newest] <= least ? newest : lastLeast(all, window, window + width);
        if (all[at] == least) {
          sightings = Math.min(2, sightings + 1);
        } else {
          stretches[count++] = stretch(least, sightings, window - start);
          least = all[at];
          start = window;
          sightings = 1;
        }
      }
    }
    stretches[count++] = stretch(least, sightings, windows - start);
    return count;
  }

  /** Taking the last of equal ones spares a run of one symbol a search at each step. */
  private static int lastLeast(long[] values, int from, int to) {
    long least = Long.MAX_VALUE;
    for (int i = from; i < to; i++) {
      least = Math.min(least, values[i]);
    }
    int at = to - 1;
    while (values[at] != least) {
      at--;
    }
    return at;
  }

  /** A least hash has few telling bits at its top, so it is mixed again. */
  private static long stretch(long least, int sightings, int windows) {
    return (least ^ least >>> 32) * MIXER >>> HASH_SHIFT << HASH_SHIFT
        | (long) sightings << SIGHTINGS_SHIFT
        | windows;
  }
}

package org.extsa.internal.sais.induce;

import java.io.IOException;
import java.util.Arrays;
import org.extsa.internal.io.Bits;
import org.extsa.internal.primitive.WorkArrays;
import org.extsa.internal.sais.text.Window;
import org.extsa.internal.sais.text.WindowEnd;

/**
 * The two scans of induced sorting over one window, free of unpredictable branches.
 *
 * <p>No type is stored. A suffix induces its predecessor exactly when the free end of that one's
 * bucket is still ahead of the scan. RAM: 4 bytes a position and 8 a symbol of the alphabet.
 */
final class Inducer {
  /** Told the positions that a scan has placed, in that order, a batch at a time. */
  interface Visitor {
    void visit(int[] positions, int count) throws IOException;
  }

  private final int[] placed;
  private Window window = new Window();
  private int[] suffixes = new int[0];
  private int[] bucketEnds = new int[0];
  private int[] free = new int[0];

  Inducer(int batch) {
    this.placed = new int[batch];
  }

  /** Empties the array and lays out the buckets of a window. */
  void begin(Window newWindow) {
    window = newWindow;
    int size = window.alphabetSize();
    suffixes = WorkArrays.atLeast(suffixes, window.length());
    bucketEnds = WorkArrays.atLeast(bucketEnds, size);
    free = WorkArrays.atLeast(free, size);
    Arrays.fill(suffixes, 0, window.length(), 0);
    Arrays.fill(bucketEnds, 0, size, 0);
    countSymbols();
    for (int symbol = 1; symbol < size; symbol++) {
      bucketEnds[symbol] += bucketEnds[symbol - 1];
    }
    System.arraycopy(bucketEnds, 0, free, 0, size);
  }

  private void countSymbols() {
    byte[] text = window.bytes();
    int stride = 1 << window.shift();
    int mask = window.mask();
    int[] counts = bucketEnds;
    int end = window.byteOffset(window.length());
    for (int at = stride; at < end; at += stride) {
      counts[Bits.getInt(text, at) & mask]++;
    }
  }

  /** Places LMS suffixes, no more than a batch. They must come in descending order. */
  void seed(int[] positions, int count) {
    byte[] text = window.bytes();
    int shift = window.shift();
    int mask = window.mask();
    int[] symbols = placed;
    // A loop of its own, so that its misses overlap.
    for (int i = 0; i < count; i++) {
      symbols[i] = Bits.getInt(text, (positions[i] + 1) << shift) & mask;
    }
    int[] array = suffixes;
    int[] tails = free;
    for (int i = 0; i < count; i++) {
      array[--tails[symbols[i]]] = positions[i];
    }
  }

  /** Places the L-type suffixes, in ascending order of the suffixes after them. */
  void scanUp(Visitor visitor) throws IOException {
    int length = window.length();
    free[0] = 0;
    System.arraycopy(bucketEnds, 0, free, 1, window.alphabetSize() - 1);
    if (window.end() == WindowEnd.FALLS) {
      suffixes[free[window.get(length - 1)]++] = length - 1;
      placed[0] = length - 1;
      visitor.visit(placed, 1);
    }
    for (int from = 0; from < length; from += placed.length) {
      int count = Math.min(placed.length, length - from);
      visitor.visit(placed, scanUp(from, count));
    }
  }

  private int scanUp(int from, int count) {
    byte[] text = window.bytes();
    int shift = window.shift();
    int mask = window.mask();
    int[] array = suffixes;
    int[] heads = free;
    int[] batch = placed;
    int kept = 0;
    for (int k = 0; k < count; k++) {
      int slot = from + k;
      int position = array[slot];
      int symbol = Bits.getInt(text, position << shift) & mask;
      int head = heads[symbol];
      int induces = ((slot - head) & -position) >> 31;
      heads[symbol] = head - induces;
      array[slot + ((head - slot) & induces)] = position + induces;
      batch[kept] = position - 1;
      kept -= induces;
    }
    return kept;
  }

  /** Places the S-type suffixes, in descending order of the suffixes after them. */
  void scanDown(Visitor visitor) throws IOException {
    int length = window.length();
    System.arraycopy(bucketEnds, 0, free, 0, window.alphabetSize());
    if (window.end() != WindowEnd.FALLS) {
      // Nothing in the window induces its last suffix. As a seed it has done its work: blank it.
      suffixes[--free[window.get(length - 1)]] = window.end() == WindowEnd.RISES ? length - 1 : 0;
    }
    for (int from = length - 1; from >= 0; from -= placed.length) {
      int count = Math.min(placed.length, from + 1);
      visitor.visit(placed, scanDown(from, count));
    }
  }

  private int scanDown(int from, int count) {
    byte[] text = window.bytes();
    int shift = window.shift();
    int mask = window.mask();
    int[] array = suffixes;
    int[] tails = free;
    int[] batch = placed;
    int kept = 0;
    for (int k = 0; k < count; k++) {
      int slot = from - k;
      int position = array[slot];
      int symbol = Bits.getInt(text, position << shift) & mask;
      int tail = tails[symbol] - 1;
      int induces = ((tail - slot) & -position) >> 31;
      tails[symbol] = tail + 1 + induces;
      array[slot + ((tail - slot) & induces)] = position + induces;
      batch[kept] = position - 1;
      kept -= induces;
    }
    return kept;
  }

  /** Returns how often a symbol occurs in the window. */
  int occurrences(int symbol) {
    return bucketEnds[symbol] - (symbol == 0 ? 0 : bucketEnds[symbol - 1]);
  }

  /** Returns the array, which is sorted after both scans. */
  int[] suffixes() {
    return suffixes;
  }
}

package org.extsa.internal.sais.induce;

import java.io.IOException;
import java.util.Arrays;
import org.extsa.internal.io.Bits;
import org.extsa.internal.primitive.WorkArrays;
import org.extsa.internal.sais.text.Pane;
import org.extsa.internal.sais.text.PaneEnd;

/**
 * The two scans of induced sorting over one pane, free of unpredictable branches.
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
  private Pane pane = new Pane();
  private int[] suffixes = new int[0];
  private int[] bucketEnds = new int[0];
  private int[] free = new int[0];

  Inducer(int batch) {
    this.placed = new int[batch];
  }

  /** Empties the array and lays out the buckets of a pane. */
  void begin(Pane newPane) {
    pane = newPane;
    int size = pane.alphabetSize();
    suffixes = WorkArrays.atLeast(suffixes, pane.length());
    bucketEnds = WorkArrays.atLeast(bucketEnds, size);
    free = WorkArrays.atLeast(free, size);
    Arrays.fill(suffixes, 0, pane.length(), 0);
    Arrays.fill(bucketEnds, 0, size, 0);
    countSymbols();
    for (int symbol = 1; symbol < size; symbol++) {
      bucketEnds[symbol] += bucketEnds[symbol - 1];
    }
    System.arraycopy(bucketEnds, 0, free, 0, size);
  }

  private void countSymbols() {
    byte[] text = pane.bytes();
    int stride = 1 << pane.shift();
    int mask = pane.mask();
    int[] counts = bucketEnds;
    int end = pane.byteOffset(pane.length());
    for (int at = stride; at < end; at += stride) {
      counts[Bits.getInt(text, at) & mask]++;
    }
  }

  /** Places LMS suffixes, no more than a batch. They must come in descending order. */
  void seed(int[] positions, int count) {
    byte[] text = pane.bytes();
    int shift = pane.shift();
    int mask = pane.mask();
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
    int length = pane.length();
    free[0] = 0;
    System.arraycopy(bucketEnds, 0, free, 1, pane.alphabetSize() - 1);
    if (pane.end() == PaneEnd.FALLS) {
      suffixes[free[pane.get(length - 1)]++] = length - 1;
      placed[0] = length - 1;
      visitor.visit(placed, 1);
    }
    for (int from = 0; from < length; from += placed.length) {
      int count = Math.min(placed.length, length - from);
      visitor.visit(placed, scanUp(from, count));
    }
  }

  /**
   * Before, the slots below {@code from} have induced. After, so have {@code count} more, and what
   * they placed is in the batch. The suffix before is L-type exactly if its bucket's free head lies
   * beyond this slot. A slot that induces nothing is written over with itself.
   */
  private int scanUp(int from, int count) {
    byte[] text = pane.bytes();
    int shift = pane.shift();
    int mask = pane.mask();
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
    int length = pane.length();
    System.arraycopy(bucketEnds, 0, free, 0, pane.alphabetSize());
    if (pane.end() != PaneEnd.FALLS) {
      // Nothing in the pane induces its last suffix. As a seed it has done its work: blank it.
      suffixes[--free[pane.get(length - 1)]] = pane.end() == PaneEnd.RISES ? length - 1 : 0;
    }
    for (int from = length - 1; from >= 0; from -= placed.length) {
      int count = Math.min(placed.length, from + 1);
      visitor.visit(placed, scanDown(from, count));
    }
  }

  /**
   * Mirrors {@link #scanUp}: the suffix before is S-type exactly if its bucket's free tail lies
   * below this slot.
   */
  private int scanDown(int from, int count) {
    byte[] text = pane.bytes();
    int shift = pane.shift();
    int mask = pane.mask();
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

  /** Returns how often a symbol occurs in the pane. */
  int occurrences(int symbol) {
    return bucketEnds[symbol] - (symbol == 0 ? 0 : bucketEnds[symbol - 1]);
  }

  /** Returns the array, which is sorted after both scans. */
  int[] suffixes() {
    return suffixes;
  }
}

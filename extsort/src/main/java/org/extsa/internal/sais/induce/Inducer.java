package org.extsa.internal.sais.induce;

import java.io.IOException;
import java.util.Arrays;
import org.extsa.internal.io.Bits;
import org.extsa.internal.operation.IoTask;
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
  /** The symbols of a batch of seeds. */
  private final int[] symbols;

  private final IoTask onBatch;
  private Pane pane = new Pane();
  private int[] suffixes = new int[0];
  private int[] bucketEnds = new int[0];
  private int[] free = new int[0];

  /** Makes an inducer that runs a task after so many slots, which may throw to stop it. */
  Inducer(int batch, IoTask onBatch) {
    this.symbols = new int[batch];
    this.onBatch = onBatch;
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
  void scanUp() throws IOException {
    int length = pane.length();
    free[0] = 0;
    System.arraycopy(bucketEnds, 0, free, 1, pane.alphabetSize() - 1);
    if (pane.end() == PaneEnd.FALLS) {
      suffixes[free[pane.get(length - 1)]++] = length - 1;
    }
    for (int from = 0; from < length; from += symbols.length) {
      int count = Math.min(symbols.length, length - from);
      scanUp(from, count);
      onBatch.run();
    }
  }

  /**
   * Before, the slots below {@code from} have induced. After, so have {@code count} more. The
   * suffix before is L-type exactly if its bucket's free head lies beyond this slot. A slot that
   * induces nothing is written over with itself.
   */
  private void scanUp(int from, int count) {
    byte[] text = pane.bytes();
    int shift = pane.shift();
    int mask = pane.mask();
    int[] array = suffixes;
    int[] heads = free;

    for (int k = 0; k < count; k++) {
      int slot = from + k;
      int position = array[slot];
      int symbol = Bits.getInt(text, position << shift) & mask;
      int head = heads[symbol];
      int induces = ((slot - head) & -position) >> 31;
      heads[symbol] = head - induces;
      array[slot + ((head - slot) & induces)] = position + induces;
    }
  }

  /** Places the S-type suffixes, in descending order of the suffixes after them. */
  void scanDown() throws IOException {
    int length = pane.length();
    System.arraycopy(bucketEnds, 0, free, 0, pane.alphabetSize());
    if (pane.end() != PaneEnd.FALLS) {
      // Nothing in the pane induces its last suffix. As a seed it has done its work: blank it.
      suffixes[--free[pane.get(length - 1)]] = pane.end() == PaneEnd.RISES ? length - 1 : 0;
    }
    for (int from = length - 1; from >= 0; from -= symbols.length) {
      int count = Math.min(symbols.length, from + 1);
      scanDown(from, count);
      onBatch.run();
    }
  }

  /**
   * Mirrors {@link #scanUp}: the suffix before is S-type exactly if its bucket's free tail lies
   * below this slot.
   */
  private void scanDown(int from, int count) {
    byte[] text = pane.bytes();
    int shift = pane.shift();
    int mask = pane.mask();
    int[] array = suffixes;
    int[] tails = free;

    for (int k = 0; k < count; k++) {
      int slot = from - k;
      int position = array[slot];
      int symbol = Bits.getInt(text, position << shift) & mask;
      int tail = tails[symbol] - 1;
      int induces = ((tail - slot) & -position) >> 31;
      tails[symbol] = tail + 1 + induces;
      array[slot + ((tail - slot) & induces)] = position + induces;
    }
  }

  /** Returns the slot after the last suffix that starts with a symbol. */
  int bucketEnd(int symbol) {
    return bucketEnds[symbol];
  }

  /** Returns the array, which is sorted after both scans. */
  int[] suffixes() {
    return suffixes;
  }
}

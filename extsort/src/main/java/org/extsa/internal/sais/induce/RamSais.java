package org.extsa.internal.sais.induce;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import org.extsa.internal.operation.IoTask;
import org.extsa.internal.sais.text.Pane;
import org.extsa.internal.sais.text.PaneEnd;

/** SA-IS in RAM (Nong, Zhang and Chan). Linear time; at most 26 bytes a symbol beside the text. */
public final class RamSais {
  private static final int BATCH = 1 << 12;

  private final Inducer inducer;
  private final int[] batch = new int[BATCH];

  private RamSais(IoTask onBatch) {
    this.inducer = new Inducer(BATCH, onBatch);
  }

  /**
   * Returns an array that starts with the suffix array of a non-empty pane that is a whole text.
   *
   * @param onBatch called every few microseconds; it may throw to stop the sort
   */
  public static int[] sort(Pane text, IoTask onBatch) throws IOException {
    return new RamSais(onBatch).sort(text);
  }

  private int[] sort(Pane text) throws IOException {
    int[] lms = new int[text.lmsCapacity()];
    int count = text.findLms(lms);
    if (count > 1) {
      induce(text, lms, count);
      Pane names = name(text, lms, count);
      int[] order = names.alphabetSize() == count ? invert(names) : sort(names);
      for (int rank = 0; rank < count; rank++) {
        order[rank] = lms[order[rank]];
      }
      System.arraycopy(order, 0, lms, 0, count);
    }
    induce(text, lms, count);
    return inducer.suffixes();
  }

  /** From LMS suffixes in any order this sorts the LMS substrings; from sorted ones, the text. */
  private void induce(Pane text, int[] seeds, int count) throws IOException {
    inducer.begin(text);
    for (int left = count; left > 0; left -= BATCH) {
      int size = Math.min(left, BATCH);
      for (int i = 0; i < size; i++) {
        batch[i] = seeds[left - 1 - i];
      }
      inducer.seed(batch, size);
    }
    inducer.scanUp();
    inducer.scanDown();
  }

  /** Returns the text of the ranks of the LMS substrings, which the inducer holds sorted. */
  private Pane name(Pane text, int[] lms, int count) {
    // LMS positions are at least two apart, so half of one is a key. It maps to its end, or to 0.
    int[] byHalf = new int[text.length() / 2 + 1];
    BitSet isLms = new BitSet(text.length());
    for (int i = 0; i < count; i++) {
      byHalf[lms[i] / 2] = i + 1 < count ? lms[i + 1] : 0;
      isLms.set(lms[i]);
    }
    int[] sorted = inducer.suffixes();
    int name = -1;
    int previous = 0;
    int previousEnd = 0;
    for (int rank = 0; rank < text.length(); rank++) {
      int position = sorted[rank];
      if (isLms.get(position)) {
        int end = byHalf[position / 2];
        if (end == 0 || previousEnd == 0 || !equal(text, position, end, previous, previousEnd)) {
          name++;
        }
        byHalf[position / 2] = name;
        previous = position;
        previousEnd = end;
      }
    }
    Pane names = new Pane();
    names.reset(count, count, name + 1, PaneEnd.FALLS);
    for (int i = 0; i < count; i++) {
      names.append(i, byHalf[lms[i] / 2]);
    }
    return names;
  }

  private static boolean equal(Pane text, int first, int last, int otherFirst, int otherLast) {
    return Arrays.equals(
        text.bytes(),
        text.byteOffset(first),
        text.byteOffset(last + 1),
        text.bytes(),
        text.byteOffset(otherFirst),
        text.byteOffset(otherLast + 1));
  }

  private int[] invert(Pane distinctNames) {
    int[] order = inducer.suffixes();
    for (int i = 0; i < distinctNames.length(); i++) {
      order[distinctNames.get(i)] = i;
    }
    return order;
  }
}

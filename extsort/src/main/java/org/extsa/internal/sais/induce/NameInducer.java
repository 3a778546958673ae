package org.extsa.internal.sais.induce;

import java.io.IOException;
import org.extsa.internal.io.stream.RecordWriter;
import org.extsa.internal.sais.text.Alphabet;
import org.extsa.internal.sais.text.Window;

/** Induces windows over any alphabet, filtering what an {@link Inducer} visits. */
final class NameInducer implements BlockInducer {
  private final Alphabet alphabet;
  private final int ghosts;
  private final Inducer inducer;
  private final long[] keyBatch;
  private final int[] offsetBatch;
  private Window window = new Window();

  /** The place in the batch of the block's first suffix, or -1. */
  private int marked;

  NameInducer(Alphabet alphabet, int ghosts, int batch) {
    this.alphabet = alphabet;
    this.ghosts = ghosts;
    this.inducer = new Inducer(batch);
    this.keyBatch = new long[batch];
    this.offsetBatch = new int[batch];
  }

  @Override
  public void begin(Window newWindow) {
    window = newWindow;
    inducer.begin(window);
  }

  @Override
  public void seed(long[] indexes, int count, int[] lms, int lmsCount) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      if (indexes[i] < lmsCount) {
        offsetBatch[kept++] = lms[(int) indexes[i]];
      }
    }
    inducer.seed(offsetBatch, kept);
  }

  @Override
  public void scanUp(RecordWriter keys) throws IOException {
    inducer.scanUp(
        (suffixes, first, step, predecessors, count) ->
            write(keys, collectKeys(suffixes, first, step, predecessors, count)));
  }

  @Override
  public void scanDown(RecordWriter keys, RecordWriter order) throws IOException {
    complement(window.levelSymbols(), window.alphabetSize(), alphabet.maxKey());
    inducer.scanDown(
        (suffixes, first, step, predecessors, count) -> {
          write(keys, collectKeys(suffixes, first, step, predecessors, count));
          order.write(offsetBatch, 0, 1, collectOffsets(suffixes, first, count));
        });
  }

  private static void complement(long[] keys, int count, long maxKey) {
    for (int symbol = 0; symbol < count; symbol++) {
      keys[symbol] = maxKey - keys[symbol];
    }
  }

  private void write(RecordWriter keys, int count) throws IOException {
    if (marked >= 0 && window.own() > 0) {
      keys.mark(marked);
    }
    keys.write(keyBatch, count);
  }

  private int collectKeys(int[] suffixes, int first, int step, int[] predecessors, int count) {
    long[] keys = window.levelSymbols();
    long[] batch = keyBatch;
    int own = window.own();
    int mark = -1;
    int kept = 0;
    for (int i = 0, slot = first; i < count; i++, slot += step) {
      int offset = suffixes[slot] - 1;
      mark = offset == 0 ? kept : mark;
      batch[kept] = keys[predecessors[i]];
      kept += isBelow(offset, own);
    }
    marked = mark;
    return kept;
  }

  private int collectOffsets(int[] suffixes, int first, int count) {
    int[] batch = offsetBatch;
    int limit = window.own() + ghosts;
    int kept = 0;
    for (int slot = first; slot > first - count; slot--) {
      int offset = suffixes[slot] - 1;
      batch[kept] = offset;
      kept += isBelow(offset, limit);
    }
    return kept;
  }

  /** Returns 1 if {@code 0 <= offset < limit}, else 0. */
  private static int isBelow(int offset, int limit) {
    return ((offset - limit) & ~offset) >>> 31;
  }
}

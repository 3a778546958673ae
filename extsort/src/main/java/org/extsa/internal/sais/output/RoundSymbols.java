package org.extsa.internal.sais.output;

import java.io.IOException;
import java.util.List;
import org.extsa.internal.io.stream.Bookmark;
import org.extsa.internal.io.stream.Extent;
import org.extsa.internal.sais.induce.BlockTuples;
import org.extsa.internal.sais.pass.Items;
import org.extsa.internal.sais.pass.LookUps;
import org.extsa.internal.sais.pass.Pass;
import org.extsa.internal.sais.pass.PassInput;
import org.extsa.internal.sais.plan.MemoryPlan;
import org.extsa.internal.sais.plan.SortContext;
import org.extsa.internal.sais.text.Alphabet;
import org.extsa.internal.transform.Transform;
import org.extsa.internal.transform.TransformWriter;
import org.jspecify.annotations.Nullable;

/**
 * Writes the transform of each round of a descending pass. In the pass down of a {@link FileText},
 * a tuple's key tells the symbol before its suffix. Any other pass looks that symbol up in {@link
 * Preceding}.
 */
final class RoundSymbols {
  private final TransformWriter transform;
  private final long blockSymbols;
  private final Items layout;
  private final long[] topSymbols;
  private final @Nullable LookUps lookUps;

  /** The symbols that the look-up finds. */
  private final long[] found;

  /** For each chunk, a batch of suffixes in ascending order. */
  private final long[][] positions;

  private final long[][] symbols;

  RoundSymbols(
      SortContext context,
      Pass pass,
      PassInput input,
      @Nullable BlockTuples preceding,
      Transform start,
      List<Bookmark> places)
      throws IOException {
    MemoryPlan plan = context.plan();
    int items = preceding == null ? 0 : pass.capacity();
    this.transform = new TransformWriter(start, plan.frameBytes());
    this.blockSymbols = plan.blockSymbols();
    this.layout = input.layout();
    Alphabet alphabet = input.alphabet();
    this.topSymbols = alphabet == null ? new long[0] : alphabet.topSymbols(0);

    this.found = new long[items];
    this.positions = new long[pass.chunks().most()][plan.batch()];
    this.symbols = new long[pass.chunks().most()][plan.batch()];
    this.lookUps =
        preceding == null
            ? null
            : new LookUps(input.reading(preceding), pass.chunks(), new int[items], places);
    if (preceding != null) {
      // The look-up takes the memory that the pass has left for reading ahead.
      context.scratch().readAheadWithin(plan.pool().readAheadBytes());
    }
  }

  /** Takes a chunk of a round whose first entry lies just below the rank {@code top}. */
  void visit(int chunk, long[] items, long[] tuples, int from, int to, long top)
      throws IOException {
    if (lookUps == null) {
      write(chunk, items, tuples, from, to, top);
    }
  }

  void endRound(Pass.Round round, long top) throws IOException {
    if (lookUps != null) {
      lookUps.lookUp(
          round.items(),
          round.size(),
          found,
          (chunk, from, to) -> write(chunk, round.items(), round.tuples(), from, to, top));
    }
  }

  private void write(int chunk, long[] items, long[] tuples, int from, int to, long top)
      throws IOException {
    TransformWriter.Pen pen = transform.pen(chunk);
    for (int end = to; end > from; end -= positions[chunk].length) {
      int count = Math.min(positions[chunk].length, end - from);
      findPositions(items, tuples, end - 1, count, positions[chunk]);
      findSymbols(tuples, end - 1, count, symbols[chunk]);
      pen.write(top - end, positions[chunk], symbols[chunk], count);
    }
  }

  /** Without offsets, suffix 0 is known by its key, which lies beyond all others. */
  private void findPositions(long[] items, long[] tuples, int last, int count, long[] target) {
    for (int i = 0; i < count; i++) {
      long tuple = tuples[last - i];
      target[i] =
          layout.lowBits() == 0
              ? (tuple >>> layout.indexBits()) - (topSymbols.length - 1) >>> 63
              : layout.position(items[last - i], tuple, blockSymbols);
    }
  }

  private void findSymbols(long[] tuples, int last, int count, long[] target) {
    for (int i = 0; i < count; i++) {
      target[i] = lookUps == null ? layout.symbol(tuples[last - i], topSymbols) : found[last - i];
    }
  }

  Transform written() throws IOException {
    return transform.written();
  }

  List<Bookmark> bookmarks() {
    return lookUps == null ? List.of() : lookUps.bookmarks();
  }

  List<Extent> unread() {
    return lookUps == null ? List.of() : lookUps.unread();
  }
}

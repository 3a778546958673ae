package org.extsa.internal.sais.output;

import java.io.IOException;
import java.util.List;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.stream.Bookmark;
import org.extsa.internal.io.stream.Extent;
import org.extsa.internal.sais.induce.BlockTuples;
import org.extsa.internal.sais.pass.Entries;
import org.extsa.internal.sais.pass.LookUps;
import org.extsa.internal.sais.pass.Pass;
import org.extsa.internal.sais.pass.PassInput;
import org.extsa.internal.sais.plan.MemoryPlan;
import org.extsa.internal.sais.plan.SortContext;
import org.extsa.internal.transform.Transform;
import org.extsa.internal.transform.TransformWriter;
import org.jspecify.annotations.Nullable;

/**
 * Writes the transform of each round of a descending pass. In the pass down of bytes, an entry's
 * range tells the byte before its suffix. Any other pass looks that symbol up in {@link Preceding}.
 */
final class RoundSymbols {
  private final TransformWriter transform;
  private final long blockSymbols;
  private final int offsetBits;
  private final @Nullable LookUps lookUps;

  /** For the look-up: the round's blocks and symbols, and the array that holds its entries. */
  private final char[] blocks;

  private final long[] found;
  private volatile long[] visited = new long[0];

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
    this.offsetBits = input.tuples().lowBits();
    this.blocks = new char[items];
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
  void visit(int chunk, long[] entries, int from, int to, long top) throws IOException {
    if (lookUps == null) {
      write(chunk, entries, from, to, top);
    } else {
      visited = entries;
      for (int i = from; i < to; i++) {
        blocks[i] = (char) entries[i];
      }
    }
  }

  void endRound(int count, long top) throws IOException {
    if (lookUps != null) {
      lookUps.lookUpTuples(
          blocks, count, found, count, (chunk, from, to) -> write(chunk, visited, from, to, top));
    }
  }

  private void write(int chunk, long[] entries, int from, int to, long top) throws IOException {
    TransformWriter.Pen pen = transform.pen(chunk);
    for (int end = to; end > from; end -= positions[chunk].length) {
      int count = Math.min(positions[chunk].length, end - from);
      findPositions(entries, end - 1, count, positions[chunk]);
      findSymbols(entries, end - 1, count, symbols[chunk]);
      pen.write(top - end, positions[chunk], symbols[chunk], count);
    }
  }

  /** Without offsets, suffix 0 is known by its range, which lies beyond those of the bytes. */
  private void findPositions(long[] entries, int last, int count, long[] target) {
    long offsetMask = Bits.mask(offsetBits);
    for (int i = 0; i < count; i++) {
      long entry = entries[last - i];
      target[i] =
          offsetBits == 0
              ? 1 - (entry >>> Entries.TUPLE_SHIFT + Byte.SIZE)
              : Entries.position(entry, blockSymbols, offsetMask);
    }
  }

  /** The pass down counts its ranges from the top. */
  private void findSymbols(long[] entries, int last, int count, long[] target) {
    int shift = Entries.TUPLE_SHIFT + offsetBits;
    for (int i = 0; i < count; i++) {
      target[i] = lookUps == null ? ~(entries[last - i] >>> shift) : found[last - i];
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

package org.extsa.internal.sais.pass;

import java.util.stream.IntStream;
import org.extsa.internal.sais.induce.BlockTuples;
import org.extsa.internal.sais.induce.InducedLevel;
import org.extsa.internal.sais.induce.RangeCounts;
import org.extsa.internal.sais.induce.SortedLevel;
import org.extsa.internal.sais.queue.BlockLists;
import org.extsa.internal.sais.text.Alphabet;
import org.extsa.internal.sais.text.Blocks;
import org.extsa.internal.sais.text.LevelText;

/**
 * What one pass reads. Its ranges are numbered in the order that it visits them.
 *
 * @param widths the symbols in each range
 * @param maxMixedItems the most suffixes in a range of several symbols
 * @param pushCounts how many suffixes the pass will push to each range
 * @param seedCounts how many of {@code seeds} belong to each range
 * @param seedsReversed whether the seeds are read from their end
 */
public record PassInput(
    Blocks blocks,
    BlockTuples tuples,
    int[] widths,
    int maxMixedItems,
    long[] pushCounts,
    BlockLists seeds,
    long[] seedCounts,
    boolean seedsReversed) {

  /** The pass up starts from the LMS suffixes, ascending, and pushes the L-type suffixes. */
  public static PassInput up(LevelText text, InducedLevel induced, BlockLists lmsInterleave) {
    Alphabet alphabet = text.alphabet();
    return new PassInput(
        text.blocks(),
        induced.up(),
        IntStream.range(0, alphabet.ranges()).map(alphabet::width).toArray(),
        alphabet.maxMixedWeight(),
        induced.counts().lType(),
        lmsInterleave,
        induced.counts().lms(),
        true);
  }

  /**
   * The pass down starts from the L-type suffixes, and pushes the S-type suffixes. It reads the
   * queue of the pass up backward: sorted by symbol, a range's items are then descending.
   */
  public static PassInput down(LevelText text, LTypeSorted sorted) {
    Alphabet alphabet = text.alphabet();
    int top = alphabet.ranges() - 1;
    RangeCounts counts = sorted.induced().counts();
    return new PassInput(
        text.blocks(),
        sorted.induced().down(),
        IntStream.rangeClosed(0, top).map(range -> alphabet.width(top - range)).toArray(),
        alphabet.maxMixedWeight(),
        IntStream.rangeClosed(0, top).mapToLong(range -> counts.sType()[top - range]).toArray(),
        sorted.lType(),
        IntStream.rangeClosed(0, top).mapToLong(range -> counts.lType()[top - range]).toArray(),
        true);
  }

  /** A sorted level is visited, descending, by a pass that has only seeds and pushes nothing. */
  public static PassInput through(Blocks blocks, SortedLevel sorted) {
    long[] all = {blocks.textLength()};
    return new PassInput(
        blocks, sorted.orders(), new int[] {1}, 0, new long[1], sorted.interleave(), all, false);
  }

  /** Returns the same pass over other tuples of the same suffixes. */
  public PassInput reading(BlockTuples others) {
    return new PassInput(
        blocks, others, widths, maxMixedItems, pushCounts, seeds, seedCounts, seedsReversed);
  }

  int ranges() {
    return widths.length;
  }
}

package org.extsa.internal.sais.pass;

import java.util.stream.IntStream;
import org.extsa.internal.io.Bits;
import org.extsa.internal.sais.induce.BlockTuples;
import org.extsa.internal.sais.induce.InducedLevel;
import org.extsa.internal.sais.induce.RangeCounts;
import org.extsa.internal.sais.induce.SortedLevel;
import org.extsa.internal.sais.queue.BlockLists;
import org.extsa.internal.sais.text.Alphabet;
import org.extsa.internal.sais.text.Blocks;
import org.extsa.internal.sais.text.LevelText;
import org.extsa.internal.sais.text.LmsCounts;
import org.jspecify.annotations.Nullable;

/**
 * What one pass reads. Its ranges are numbered in the order that it visits them.
 *
 * @param alphabet that of the tuples' keys; null if they have none
 * @param descends whether the ranges and their indexes are counted from the top
 * @param pushCounts how many suffixes the pass will push to each range
 * @param seedCounts how many of {@code seeds} belong to each range
 * @param lmsCounts the symbols of seeds that are only blocks
 */
public record PassInput(
    Blocks blocks,
    BlockTuples tuples,
    @Nullable Alphabet alphabet,
    boolean descends,
    long[] pushCounts,
    BlockLists seeds,
    long[] seedCounts,
    @Nullable LmsCounts lmsCounts) {
  /** The pass up starts from the LMS suffixes, ascending, and pushes the L-type suffixes. */
  public static PassInput up(
      LevelText text,
      InducedLevel induced,
      BlockLists lmsInterleave,
      @Nullable LmsCounts lmsCounts) {
    return new PassInput(
        text.blocks(),
        induced.up(),
        text.alphabet(),
        false,
        induced.counts().lType(),
        lmsInterleave,
        induced.counts().lms(),
        lmsCounts);
  }

  /**
   * The pass down starts from the L-type suffixes, and pushes the S-type suffixes. It reads the
   * queue of the pass up backward: sorted by symbol, a range's items are then descending.
   */
  public static PassInput down(LevelText text, LTypeSorted sorted) {
    int top = text.alphabet().ranges() - 1;
    RangeCounts counts = sorted.induced().counts();
    return new PassInput(
        text.blocks(),
        sorted.induced().down(),
        text.alphabet(),
        true,
        IntStream.rangeClosed(0, top).mapToLong(range -> counts.sType()[top - range]).toArray(),
        sorted.lType(),
        IntStream.rangeClosed(0, top).mapToLong(range -> counts.lType()[top - range]).toArray(),
        null);
  }

  /** A sorted level is visited, descending, by a pass that has only seeds and pushes nothing. */
  public static PassInput through(Blocks blocks, SortedLevel sorted) {
    long[] all = {blocks.textLength()};
    return new PassInput(
        blocks, sorted.orders(), null, true, new long[1], sorted.interleave(), all, null);
  }

  /** Returns the same pass over other tuples of the same suffixes. */
  public PassInput reading(BlockTuples others) {
    return new PassInput(
        blocks, others, alphabet, descends, pushCounts, seeds, seedCounts, lmsCounts);
  }

  public Items layout() {
    return new Items(
        blocks.numberBits(), alphabet == null ? 0 : alphabet.indexBits(), tuples.lowBits());
  }

  int ranges() {
    return seedCounts.length;
  }

  /** Returns the low bits of an index that tell the symbols of a range apart. */
  int indexBits(int range) {
    return alphabet == null
        ? 0
        : Bits.toCount(alphabet.width(descends ? ranges() - 1 - range : range));
  }

  /** Returns, for each range, the low bits of an item that its FIFO keeps. */
  int[] itemBits() {
    return IntStream.range(0, ranges())
        .map(range -> blocks.numberBits() + indexBits(range))
        .toArray();
  }

  /** Returns the most suffixes in a range of several symbols. */
  int maxMixedItems() {
    return alphabet == null ? 0 : alphabet.maxMixedWeight();
  }
}

package org.extsa.internal.sais.pass;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.stream.BlockStreams;
import org.extsa.internal.io.stream.Bookmark;
import org.extsa.internal.io.stream.Extent;
import org.extsa.internal.io.stream.Loans;
import org.extsa.internal.io.stream.TupleCursors;
import org.extsa.internal.sais.induce.BlockTuples;
import org.extsa.internal.sais.queue.Chunks;

/**
 * Gives each item of a round the next tuple of its block; see {@link Items}.
 *
 * <p>Each chunk counts its items by block. The sums say how many tuples each block has to supply,
 * and where among those each chunk starts, so the chunks need nothing from one another. RAM: a
 * frame for each block, the round's tuples, and a word for each block and chunk.
 */
public final class LookUps {
  /** Threads supply blocks in stripes of this many, whose counters fill a cache line. */
  private static final int STRIPE = 16;

  /** Keeps the compiler from dropping {@link #touch}. */
  @SuppressWarnings("UnusedVariable")
  private int touched;

  private final Chunks chunks;
  private final int blocks;
  private final int bits;
  private final Items layout;
  private final int blockMask;

  /** The key that the text's first suffix gets: a range beyond all others. */
  private final long none;

  private final BlockStreams streams;
  private final TupleCursors cursors;
  private final Loans loans;
  private final byte[] lent;
  private final byte[][] staging;

  /** The block that has the suffix before each block's first, or -1. */
  private final int[] before;

  /** For each chunk and block: its number of items, and its place in {@link #lent}. */
  private final int[][] lentCounts;

  private final long[][] places;

  /** For each item, how many of its block come before it in its chunk. */
  private final int[] turns;

  /** For each chunk, its items in the stripes of all suppliers before each one. */
  private final int[][] itemsBefore;

  /**
   * Starts at a bookmark for each block if there are any, and else at the start.
   *
   * @param turns a number for each item of a round; a chunk's are free again once it is looked up
   */
  public LookUps(PassInput input, Chunks chunks, int[] turns, List<Bookmark> start)
      throws IOException {
    BlockTuples tuples = input.tuples();
    this.chunks = chunks;
    this.turns = turns;
    this.blocks = input.blocks().count();
    this.bits = tuples.format().bits();
    this.layout = input.layout();
    this.blockMask = layout.blockMask();
    this.none = (long) input.ranges() << layout.rangeShift();
    this.streams = tuples.streams();
    this.cursors =
        new TupleCursors(
            tuples.format(),
            tuples.direction(),
            blocks,
            block ->
                start.isEmpty() ? streams.get(block) : start.get(block).rest(streams.get(block)));
    for (int block = 0; block < start.size(); block++) {
      cursors.skip(block, start.get(block).taken());
    }

    this.lent =
        new byte
            [cursors.roomFor(turns.length) + 2 * (blocks + STRIPE * chunks.most()) + Bits.SLACK];
    this.loans = cursors.loans(lent);
    this.staging = new byte[chunks.most()][];
    Arrays.setAll(staging, part -> cursors.newStaging());
    this.before = IntStream.range(0, blocks).map(input.blocks()::before).toArray();
    this.lentCounts = new int[chunks.most()][blocks + STRIPE];
    this.places = new long[chunks.most()][blocks + STRIPE];
    this.itemsBefore = new int[chunks.most()][chunks.most() + 1];
  }

  /** Returns the item of the suffix before one that has been looked up. */
  long induced(long item, long tuple) {
    int block = (int) item & blockMask;
    return layout.item(tuple >>> layout.lowBits(), item < 0 ? before[block] : block);
  }

  /** Looks up one item. */
  long next(long[] items, int at) throws IOException {
    long tuple = cursors.next((int) items[at] & blockMask);
    return tuple >= 0 ? tuple : firstOfBlock(items, at, ~tuple);
  }

  private long firstOfBlock(long[] items, int at, long tuple) {
    items[at] |= Items.FIRST_OF_BLOCK;
    boolean startsText = before[(int) items[at] & blockMask] < 0;
    return startsText ? tuple & Bits.mask(layout.lowBits()) | none : tuple;
  }

  /**
   * Follows the only waiting item, at {@code from}, for as long as each suffix induces the next
   * into the same range and block. Returns the place of the item that is then waiting, {@code last}
   * at most.
   */
  int followBlock(int range, long[] items, long[] tuples, int from, int last) {
    int block = (int) items[from] & blockMask;
    int end = cursors.nextWhileHigh(block, range, layout.rangeShift(), tuples, from, last);
    Arrays.fill(items, from, end + 1, items[from]);
    return end;
  }

  /** Looks up a round, and runs {@code then} on each chunk of it. */
  public void lookUp(long[] items, int count, long[] tuples, Chunks.Task then) throws IOException {
    if (chunks.areFew(count)) {
      for (int i = 0; i < count; i++) {
        tuples[i] = next(items, i);
      }
      chunks.each(count, then);
      return;
    }
    int parts = chunks.of(count);
    chunks.each(count, (chunk, from, to) -> count(items, from, to, chunk, parts));
    chunks.eachPart(parts, part -> supply(part, parts));
    chunks.each(
        count,
        (chunk, from, to) -> {
          touch(chunk);
          read(items, from, to, places[chunk], tuples);
          then.run(chunk, from, to);
        });
  }

  private void touch(int chunk) {

    int[] counts = lentCounts[chunk];
    int sum = 0;
    for (int block = 0; block < blocks; block++) {
      sum += counts[block] == 0 ? 0 : loans.touch(places[chunk][block], counts[block]);
    }
    touched = sum;
  }

  private void count(long[] items, int from, int to, int chunk, int parts) {
    int[] counts = lentCounts[chunk];
    Arrays.fill(counts, 0);
    count(items, blockMask, from, to, counts, turns);
    int[] sums = itemsBefore[chunk];
    for (int part = 0; part < parts; part++) {
      int sum = sums[part];
      for (int first = part * STRIPE; first < blocks; first += parts * STRIPE) {
        for (int block = first; block < first + STRIPE; block++) {
          sum += counts[block];
        }
      }
      sums[part + 1] = sum;
    }
  }

  private static void count(long[] items, int mask, int from, int to, int[] counts, int[] turns) {
    for (int i = from; i < to; i++) {
      turns[i] = counts[(int) items[i] & mask]++;
    }
  }

  private void supply(int part, int parts) throws IOException {
    long earlier = 0;
    for (int chunk = 0; chunk < parts; chunk++) {
      earlier += itemsBefore[chunk][part];
    }
    // Each block needs up to two bytes beside its tuples.
    int at =
        (int) (earlier * bits >>> 3)
            + 2 * STRIPE * part * (int) Bits.ceilDiv(blocks, (long) parts * STRIPE);
    for (int first = part * STRIPE; first < blocks; first += parts * STRIPE) {
      for (int block = first; block < Math.min(blocks, first + STRIPE); block++) {
        at += supply(block, parts, at, staging[part]);
      }
    }
  }

  /** Copies a block's tuples to {@link #lent}, and returns the bytes that they take. */
  private int supply(int block, int chunkCount, int at, byte[] through) throws IOException {
    int total = 0;
    for (int chunk = 0; chunk < chunkCount; chunk++) {
      total += lentCounts[chunk][block];
    }
    if (total == 0) {
      return 0;
    }
    long place = cursors.lend(block, total, lent, at, through);
    for (int chunk = 0; chunk < chunkCount; chunk++) {
      places[chunk][block] = place;
      place = loans.skip(place, lentCounts[chunk][block]);
    }
    return cursors.roomFor(total);
  }

  private void read(long[] items, int from, int to, long[] own, long[] tuples) {
    for (int i = from;
        (i = loans.readUntilMark(own, items, blockMask, turns, i, to, tuples)) < to;
        i++) {
      long place = loans.skip(own[(int) items[i] & blockMask], turns[i]);
      tuples[i] = firstOfBlock(items, i, loans.tuple(place));
    }
  }

  /** Returns what is still needed of each block's stream, if those are read backward. */
  public List<Extent> unread() {
    return IntStream.range(0, blocks)
        .mapToObj(block -> cursors.bookmark(block).rest(streams.get(block)))
        .toList();
  }

  /** Returns the place in each block's stream, if those are read backward. */
  public List<Bookmark> bookmarks() {
    return IntStream.range(0, blocks).mapToObj(cursors::bookmark).toList();
  }
}

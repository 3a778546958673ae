package org.extsa.internal.sais.induce;

import java.io.IOException;
import java.util.Arrays;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.stream.TupleWriter;
import org.extsa.internal.primitive.WorkArrays;
import org.extsa.internal.sais.text.Alphabet;
import org.extsa.internal.sais.text.LevelText;
import org.extsa.internal.sais.text.Pane;

/**
 * Induces panes over any alphabet. As an {@link Inducer} places the block's suffixes, their tuples
 * are dealt to the ranges of their symbols, just as the passes will push them.
 *
 * <p>Each range has a stretch of {@link #tuples}. L-type suffixes fill it from its start. The seeds
 * fill it from its end, and once those are written, the S-type suffixes do. RAM: 8 bytes a
 * position.
 */
final class NameInducer implements BlockInducer {
  /** Flags below a tuple, while it is in RAM. */
  private static final int FIRST_OF_BLOCK = 1;

  private static final int FOLLOWS_L_TYPE = 2;
  private static final int FLAG_BITS = 2;

  private final RangeCounts found;
  private final Alphabet alphabet;
  private final int indexBits;
  private final int ghosts;
  private final boolean asOrigins;
  private final Inducer inducer;
  private final long[] batch;
  private final int[] intBatch;
  private final int[] starts;

  /** The next free tuple of each range from its start, and from its end. */
  private final int[] heads;

  private final int[] tails;
  private Pane pane = new Pane();
  private long[] tuples = new long[0];
  private int batched;

  NameInducer(RangeCounts found, LevelText text, int batch) {
    this.found = found;
    this.alphabet = text.alphabet();
    this.indexBits = alphabet.indexBits();
    this.ghosts = text.ghosts();
    this.asOrigins = text.lexicon() != null;
    this.inducer = new Inducer(batch);
    this.batch = new long[batch];
    this.intBatch = new int[batch];
    this.starts = new int[alphabet.ranges() + 1];
    this.heads = new int[alphabet.ranges()];
    this.tails = new int[alphabet.ranges()];
  }

  @Override
  public void begin(Pane newPane) {
    pane = newPane;
    inducer.begin(pane);
    tuples = WorkArrays.atLeast(tuples, pane.own());
    Arrays.fill(heads, 0);
    for (int symbol = 0; symbol < pane.alphabetSize(); symbol++) {
      heads[rangeOf(symbol)] += inducer.occurrences(symbol);
    }
    heads[rangeOf(pane.get(0))]--;
    for (int position = pane.own() + 1; position < pane.length(); position++) {
      heads[rangeOf(pane.get(position))]--;
    }
    for (int range = 0; range < heads.length; range++) {
      starts[range + 1] = starts[range] + heads[range];
      heads[range] = starts[range];
      tails[range] = starts[range + 1] - 1;
    }
  }

  private int rangeOf(int symbol) {
    return (int) (pane.levelSymbols()[symbol] >>> indexBits);
  }

  @Override
  public void seed(long[] indexes, int count, int[] lms, int lmsCount) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      if (indexes[i] < lmsCount) {
        intBatch[kept++] = lms[(int) indexes[i]];
      }
    }
    inducer.seed(intBatch, kept);
    deal(intBatch, kept, tails, -1);
  }

  @Override
  public void scanUp(TupleWriter up) throws IOException {
    inducer.scanUp((positions, count) -> deal(positions, count, heads, 1));
    for (int range = 0; range < heads.length; range++) {
      int lType = heads[range] - starts[range];
      int seeds = starts[range + 1] - 1 - tails[range];
      boolean single = alphabet.width(range) == 1;
      write(up, starts[range], 1, single ? lType : 0, 0);
      write(up, tails[range] + 1, 1, seeds, 0);
      write(up, starts[range], 1, single ? 0 : lType, 0);
      found.lType()[range] += lType;
      found.lms()[range] += seeds;
      tails[range] = starts[range + 1] - 1;
    }
    flush(up);
  }

  @Override
  public void scanDown(TupleWriter order) throws IOException {
    inducer.scanDown((positions, count) -> deal(positions, count, tails, -1));
  }

  /** Origins take the place of the tuples, which are written by now and still in the cache. */
  @Override
  public void writeOrder(TupleWriter order, LevelText.Loader loader, int block) throws IOException {
    if (asOrigins) {
      alphabet.toSymbols(pane.levelSymbols(), pane.alphabetSize());
      loader.trace(block, tuples);
    }
    for (int from = 0; from < pane.length(); from += intBatch.length) {
      int count = collectOffsets(from, Math.min(pane.length(), from + intBatch.length));
      if (asOrigins) {
        gather(count);
        order.write(batch, count);
      } else {
        order.write(intBatch, 0, 1, count);
      }
    }
  }

  private void gather(int count) {
    for (int i = 0; i < count; i++) {
      batch[i] = tuples[intBatch[i]];
    }
  }

  @Override
  public void writeDown(TupleWriter down) throws IOException {
    for (int range = heads.length - 1; range >= 0; range--) {
      int lType = heads[range] - starts[range];
      int sType = starts[range + 1] - heads[range];
      boolean single = alphabet.width(range) == 1;
      long top = (heads.length - 1L) << indexBits | (alphabet.width(range) - 1);
      write(down, starts[range + 1] - 1, -1, single ? sType : 0, top);
      write(down, heads[range] - 1, -1, lType, top);
      write(down, starts[range + 1] - 1, -1, single ? 0 : sType, top);
      found.sType()[range] += sType;
    }
    flush(down);
  }

  /**
   * Adds the tuples of the block's own suffixes among some: L-type ones upward, S-type downward.
   */
  private void deal(int[] positions, int count, int[] free, int step) {
    for (int i = 0; (i = dealUsual(positions, i, count, free, step)) < count; i++) {
      if (positions[i] == 1 && pane.own() > 0) {
        int range = rangeOf(pane.get(1));
        tuples[free[range]] =
            describe(pane.levelSymbols(), pane.get(0), pane.get(1), step, Bits.mask(indexBits))
                | FIRST_OF_BLOCK;
        free[range] += step;
      }
    }
  }

  /** Stops at the block's first suffix, and at any that is not the block's. */
  private int dealUsual(int[] positions, int from, int to, int[] free, int step) {
    byte[] text = pane.bytes();
    int shift = pane.shift();
    int mask = pane.mask();
    long[] keys = pane.levelSymbols();
    long indexMask = Bits.mask(indexBits);
    int own = pane.own();
    int i = from;
    for (; i < to; i++) {
      int position = positions[i];
      if (((position - 2) | (own - position)) < 0) {
        break;
      }
      int symbol = Bits.getInt(text, (position + 1) << shift) & mask;
      int range = (int) (keys[symbol] >>> indexBits);
      int at = free[range];
      free[range] = at + step;
      tuples[at] =
          describe(keys, Bits.getInt(text, position << shift) & mask, symbol, step, indexMask);
    }
    return i;
  }

  private static long describe(long[] keys, int before, int symbol, int step, long indexMask) {
    // After an equal symbol, a suffix follows one of its own type.
    int followsLType = (symbol - before - ((step + 1) >> 1)) >> 31 & FOLLOWS_L_TYPE;
    return (keys[before] & ~indexMask | keys[symbol] & indexMask) << FLAG_BITS | followsLType;
  }

  /** Writes every step-th tuple from {@code first} on; going down, subtracted from {@code top}. */
  private void write(TupleWriter writer, int first, int step, int count, long top)
      throws IOException {
    for (int done = 0; done < count; ) {
      int size = Math.min(count - done, batch.length - batched);
      int from = first + done * step;
      if ((convert(from, step, size, top) & FIRST_OF_BLOCK) != 0) {
        int ahead = 0;
        while ((tuples[from + ahead * step] & FIRST_OF_BLOCK) == 0) {
          ahead++;
        }
        writer.mark(batched + ahead);
      }
      done += size;
      batched += size;
      if (batched == batch.length) {
        flush(writer);
      }
    }
  }

  /**
   * Appends tuples to the batch as a pass reads them, and returns all their flags together. One
   * that induces nothing in this pass keeps its own symbol, and gets a range beyond all others.
   */
  private long convert(int first, int step, int count, long top) {
    long[] source = tuples;
    long[] target = batch;
    long indexMask = Bits.mask(indexBits);
    long none = (long) heads.length << indexBits;
    long down = step >> 1;
    long flags = 0;
    for (int i = 0, at = first; i < count; i++, at += step) {
      long stored = source[at];
      long tuple = top + ((stored >>> FLAG_BITS ^ down) - down);
      long induces = (stored << 62 >> 63) ^ down;
      target[batched + i] = tuple & (induces | indexMask) | none & ~induces;
      flags |= stored;
    }
    return flags;
  }

  private void flush(TupleWriter writer) throws IOException {
    writer.write(batch, batched);
    batched = 0;
  }

  /** After, the batch starts with those offsets of the slots that are not the tail's, in order. */
  private int collectOffsets(int from, int to) {
    int[] suffixes = inducer.suffixes();
    int[] offsets = intBatch;
    int limit = pane.own() + ghosts;
    int kept = 0;
    for (int slot = from; slot < to; slot++) {
      int offset = suffixes[slot] - 1;
      offsets[kept] = offset;
      kept += isBelow(offset, limit);
    }
    return kept;
  }

  /** Returns 1 if {@code 0 <= offset < limit}, else 0. */
  private static int isBelow(int offset, int limit) {
    return ((offset - limit) & ~offset) >>> 31;
  }
}

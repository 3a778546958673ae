package org.extsa.internal.sais.induce;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.stream.TupleWriter;
import org.extsa.internal.primitive.WorkArrays;
import org.extsa.internal.sais.text.Alphabet;
import org.extsa.internal.sais.text.LevelText;
import org.extsa.internal.sais.text.Pane;
import org.extsa.internal.sais.text.PaneEnd;
import org.jspecify.annotations.Nullable;

/**
 * Induces panes over any alphabet. Once an {@link Inducer} has sorted a pane, the tuple of each
 * position is made in text order, and each pass gets those that it visits in the order of the
 * array. RAM: 8 bytes a position, and 4 for each late suffix.
 */
final class NameInducer implements BlockInducer {
  /**
   * Flags above a tuple, while it is in RAM. The pass up visits a suffix, and the pass down one
   * that is the block's own. Unless it is late in that pass, it is also known there.
   */
  private static final long UP = 1L << 63;

  private static final long OWN = 1L << 62;
  private static final long KNOWN_UP = 1L << 61;
  private static final long KNOWN_DOWN = 1L << 60;
  private static final int L_TYPE_SHIFT = 59;
  private static final long L_TYPE = 1L << L_TYPE_SHIFT;
  private static final long S_TYPE = 1L << 58;
  private static final int INDUCES_LATE_SHIFT = 57;
  private static final long INDUCES_LATE = 1L << INDUCES_LATE_SHIFT;
  private static final long FIRST_OF_BLOCK = 1L << 56;

  /** A <em>kind</em> has two bits: for being L-type, and for lying in the range of the next. */
  private static final int KIND_BITS = 2;

  /** The flags of a position, by its kind above that of the position before. */
  private static final long[] FLAGS =
      IntStream.range(0, 1 << 2 * KIND_BITS).mapToLong(NameInducer::flagsOf).toArray();

  private final RangeCounts found;
  private final LevelText text;
  private final Alphabet alphabet;
  private final int lowBits;
  private final Inducer inducer;
  private final int[] intBatch;
  private final Outlet up;
  private final Outlet down;
  private Pane pane = new Pane();

  /** By position, as the pass down reads them. All beyond the tail's first share the last. */
  private long[] tuples = new long[0];

  /** The positions of one range's late suffixes, ascending by the suffixes after them. */
  private int[] lates = new int[0];

  private int lateCount;

  NameInducer(RangeCounts found, LevelText text, int lowBits, int batch) {
    this.found = found;
    this.text = text;
    this.alphabet = text.alphabet();
    this.lowBits = lowBits;
    this.inducer = new Inducer(batch, () -> {});
    this.intBatch = new int[batch];
    this.up = new Outlet(batch, true);
    this.down = new Outlet(batch, false);
  }

  private static long flagsOf(int kinds) {
    boolean followsLType = (kinds & 1) != 0;
    boolean isLType = (kinds >> KIND_BITS & 1) != 0;
    boolean isLate = (kinds >> KIND_BITS & 2) != 0;
    long upward = isLType || followsLType ? UP : 0;
    long knownUp = upward != 0 && !(isLate && isLType) ? KNOWN_UP : 0;
    long knownDown = isLate && !isLType ? 0 : KNOWN_DOWN;
    long inducesLate = (kinds & 2) != 0 ? INDUCES_LATE : 0;
    return OWN | upward | knownUp | knownDown | inducesLate | (isLType ? L_TYPE : S_TYPE);
  }

  @Override
  public void begin(Pane newPane) {
    pane = newPane;
    inducer.begin(pane);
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
  }

  @Override
  public void induce(LevelText.Loader loader, int block, TupleWriter upward, TupleWriter downward)
      throws IOException {
    inducer.scanUp();
    inducer.scanDown();
    tuples = WorkArrays.atLeast(tuples, pane.own() + 3);
    if (pane.own() == 0) {
      return;
    } else if (lowBits > 0 && text.lexicon() != null) {
      loader.trace(block, tuples);
    } else if (lowBits > 0) {
      numberPositions();
    }
    describe();
    up.open(upward);
    down.open(downward);
    long[] keys = pane.levelSymbols();
    for (int symbol = 0, from = 0; symbol < pane.alphabetSize(); ) {
      int range = (int) (keys[symbol] >>> alphabet.indexBits());
      int at =
          Arrays.binarySearch(
              keys, symbol, pane.alphabetSize(), range + 1L << alphabet.indexBits());
      symbol = at < 0 ? ~at : at;
      writeRange(range, from, inducer.bucketEnd(symbol - 1));
      from = inducer.bucketEnd(symbol - 1);
    }
    up.flush();
    down.flush();
  }

  private void numberPositions() {
    for (int position = 1; position <= pane.own(); position++) {
      tuples[position] = position - 1L;
    }
  }

  /** Gives the low bits of each tuple their key and their flags. */
  private void describe() {
    int own = pane.own();
    int next = own + 1;
    while (next < pane.length() && pane.get(next) == pane.get(own)) {
      next++;
    }
    boolean isLType =
        next < pane.length() ? pane.get(next) < pane.get(own) : pane.end() == PaneEnd.FALLS;
    boolean isLate = own + 1 < pane.length() && rangeAt(own) == rangeAt(own + 1);
    int kind = (isLType ? 1 : 0) | (isLate ? 2 : 0);
    // In pieces, so that the loop is compiled as a whole method, and early.
    for (int top = own; top > 0; top -= intBatch.length) {
      kind = describe(top, Math.max(0, top - intBatch.length), kind);
    }
    tuples[0] = 0;
    tuples[1] = tuples[1] & ~INDUCES_LATE | FIRST_OF_BLOCK;
    tuples[own + 1] = isLate ? INDUCES_LATE : 0;
    tuples[own + 2] = 0;
  }

  private long rangeAt(int position) {
    return pane.levelSymbols()[pane.get(position)] >>> alphabet.indexBits();
  }

  /**
   * Goes from {@code top}, which is of this kind, down to {@code bottom}, whose kind it returns.
   */
  private int describe(int top, int bottom, int topKind) {
    byte[] symbols = pane.bytes();
    int stride = 1 << pane.shift();
    int mask = pane.mask();
    long[] keys = pane.levelSymbols();
    long[] target = tuples;
    long rangeMask = -1L << alphabet.indexBits();
    long lowUnit = 1L << lowBits;
    long topKey = alphabet.topKey();
    long own = keys[pane.get(top)];
    int kinds = topKind;
    for (int position = top, at = pane.byteOffset(top - 1);
        position > bottom;
        position--, at -= stride) {
      long before = keys[Bits.getInt(symbols, at) & mask];
      long isLType = own - before - (kinds & 1) >>> 63;
      long isLate = ((own ^ before) & rangeMask) - 1 >>> 63;
      kinds = (kinds << KIND_BITS | (int) (isLType + 2 * isLate)) & 15;
      target[position] =
          FLAGS[kinds] | (topKey - before) * lowUnit | target[position] & lowUnit - 1;
      own = before;
    }
    return kinds & 3;
  }

  /** The pass down reads backward, and each pass takes a range's late suffixes last. */
  private void writeRange(int range, int from, int to) throws IOException {
    boolean isMixed = alphabet.width(range) > 1;
    int[] suffixes = inducer.suffixes();
    lateCount = 0;
    int lType = 0;
    for (int first = from; first < to; first += intBatch.length) {
      lType += survey(first, Math.min(to, first + intBatch.length), isMixed);
    }
    int upward =
        up.select(suffixes, from, to, isMixed ? KNOWN_UP : UP)
            + up.select(lates, 0, lateCount, L_TYPE);
    int all =
        down.select(lates, 0, lateCount, S_TYPE)
            + down.select(suffixes, from, to, isMixed ? KNOWN_DOWN : OWN);
    found.lType()[range] += lType;
    found.lms()[range] += upward - lType;
    found.sType()[range] += all - lType;
  }

  /** Notes any late suffixes that a batch of slots induces, and counts the L-type ones in it. */
  private int survey(int from, int to, boolean isMixed) {
    int[] suffixes = inducer.suffixes();
    long[] source = tuples;
    int[] batch = intBatch;
    int last = pane.own() + 2;
    int kept = 0;
    long lType = 0;
    for (int slot = from; slot < to; slot++) {
      int position = Math.min(suffixes[slot], last);
      long tuple = source[position];
      batch[kept] = position - 1;
      kept += (int) (tuple >>> INDUCES_LATE_SHIFT) & 1;
      lType += tuple >>> L_TYPE_SHIFT & 1;
    }
    if (isMixed && kept > 0) {
      if (lates.length < lateCount + kept) {
        lates = Arrays.copyOf(lates, Math.min(pane.own(), 2 * (lateCount + kept)));
      }
      System.arraycopy(batch, 0, lates, lateCount, kept);
      lateCount += kept;
    }
    return (int) lType;
  }

  /** Origins take the place of the tuples, which are written by now and still in the cache. */
  @Override
  public void writeOrder(LevelText.Loader loader, int block, TupleWriter order) throws IOException {
    boolean asOrigins = text.lexicon() != null;
    if (asOrigins) {
      alphabet.toSymbols(pane.levelSymbols(), pane.alphabetSize());
      loader.trace(block, tuples);
    }
    for (int from = 0; from < pane.length(); from += intBatch.length) {
      int count = collectOffsets(from, Math.min(pane.length(), from + intBatch.length));
      if (asOrigins) {
        gather(count, up.batch);
        order.write(up.batch, count);
      } else {
        order.write(intBatch, count);
      }
    }
  }

  private void gather(int count, long[] batch) {
    for (int i = 0; i < count; i++) {
      batch[i] = tuples[intBatch[i] + 1];
    }
  }

  /** After, the batch starts with those offsets of the slots that are not the tail's, in order. */
  private int collectOffsets(int from, int to) {
    int[] suffixes = inducer.suffixes();
    int[] offsets = intBatch;
    int limit = pane.own() + text.ghosts();
    int kept = 0;
    for (int slot = from; slot < to; slot++) {
      int offset = suffixes[slot] - 1;
      offsets[kept] = offset;
      kept += ((offset - limit) & ~offset) >>> 31;
    }
    return kept;
  }

  /** The tuples on their way to one pass. */
  private final class Outlet {
    private final long[] batch;
    private final boolean ascends;
    private @Nullable TupleWriter writer;
    private int batched;

    Outlet(int size, boolean ascends) {
      this.batch = new long[size];
      this.ascends = ascends;
    }

    void open(TupleWriter newWriter) {
      writer = newWriter;
    }

    /** Appends those tuples of {@code positions[from..to)} that have a flag, and counts them. */
    int select(int[] positions, int from, int to, long flag) throws IOException {
      int selected = 0;
      for (int next = from; next < to; ) {
        int end = Math.min(to, next + batch.length - batched);
        int before = batched;
        batched = copy(positions, next, end, flag);
        selected += batched - before;
        next = end;
        if (batched > batch.length / 2) {
          flush();
        }
      }
      return selected;
    }

    private int copy(int[] positions, int from, int to, long flag) {
      long[] source = tuples;
      long[] target = batch;
      int last = pane.own() + 2;
      int kept = batched;
      for (int i = from; i < to; i++) {
        long tuple = source[Math.min(positions[i], last)];
        target[kept] = tuple;
        kept += Long.bitCount(tuple & flag);
      }
      return kept;
    }

    void flush() throws IOException {
      TupleWriter out = requireNonNull(writer);
      if ((allFlags() & FIRST_OF_BLOCK) != 0) {
        int ahead = 0;
        while ((batch[ahead] & FIRST_OF_BLOCK) == 0) {
          ahead++;
        }
        out.mark(ahead);
      }
      if (ascends) {
        countFromBottom();
      }
      out.write(batch, batched);
      batched = 0;
    }

    private long allFlags() {
      long flags = 0;
      for (int i = 0; i < batched; i++) {
        flags |= batch[i];
      }
      return flags;
    }

    /** Leaves each tuple's key, as the pass up counts it, in the bits that are written. */
    private void countFromBottom() {
      long topKey = alphabet.topKey();
      for (int i = 0; i < batched; i++) {
        batch[i] = topKey - (batch[i] >>> lowBits);
      }
    }
  }
}

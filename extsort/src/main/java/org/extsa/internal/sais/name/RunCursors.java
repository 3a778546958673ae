package org.extsa.internal.sais.name;

import java.io.IOException;
import java.util.Arrays;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.stream.Direction;
import org.extsa.internal.io.stream.FrameReader;
import org.extsa.internal.io.stream.Varints;
import org.extsa.internal.sais.plan.MemoryPlan;

/**
 * The current tuple of every run in one part, and the order of tuples.
 *
 * <p>A tuple's key is two non-negative words: its first 13 bytes, a bit that is set if those are
 * all of it, and lowest its run. Tuples whose keys differ only in the run are equal if that bit is
 * set, and otherwise need {@link #compare}.
 *
 * <p>A run's tuples are decoded a few at a time, and their names are written likewise. So the merge
 * seldom waits for a run's frame to come into the cache. RAM: those and two frames for each run.
 */
final class RunCursors {
  static final int RUN_BITS = Integer.numberOfTrailingZeros(MemoryPlan.MAX_BLOCKS);
  static final long WHOLE = 1L << RUN_BITS;

  /** The key of a run that has ended. */
  private static final long ENDED = Long.MAX_VALUE;

  private static final int KEY_BYTES = 13;
  private static final int PADDING = 80;
  private static final int SLOT_WORDS = MemoryPlan.Merge.BYTES_PER_DECODED / Long.BYTES;
  private static final int WEIGHT = 2;
  private static final int START = 3;
  private static final int LINE_BYTES = 64;

  /** Keeps the compiler from dropping the loads of {@link #refill}. */
  @SuppressWarnings("UnusedVariable")
  private int touched;

  private final Runs runs;
  private final int inlineBytes;
  private final int frameBytes;
  private final int overflowFrameBytes;
  private final FrameReader[] readers;
  private final byte[] slab;

  private final RunNames names;
  private final int aheadWords;

  /**
   * A slot for each decoded tuple: its key, its occurrences or at last its name, and where in the
   * slab it starts. The last slot is for the {@link #keep kept} one.
   */
  private final long[] slots;

  /** For each run, its current slot and the end of its filled ones. */
  private final int[] current;

  private final int[] filledEnds;
  private final int[] nextTuples;
  private final int[] frameEnds;

  /** The first word of each run's last decoded string. */
  private final long[] lastWords;

  private final FrameReader[] overflowReaders = new FrameReader[2];
  private final byte[][] overflowFrames = new byte[2][];

  /** The key of the tuple that {@link #advance} last reached. */
  long high;

  long low;

  RunCursors(Runs runs, MemoryPlan.Merge plan, RunNames names) {
    int count = runs.blocks();
    this.runs = runs;
    this.inlineBytes = plan.inlineBytes();
    this.overflowFrameBytes = plan.runFrameBytes();
    this.frameBytes = (int) Math.min(overflowFrameBytes, runs.longestSection());
    this.readers = new FrameReader[count];
    this.slab = new byte[Math.multiplyExact(count + 1, frameBytes + PADDING)];
    this.names = names;
    this.aheadWords = SLOT_WORDS * plan.decodedTuples();
    this.slots = new long[count * aheadWords + SLOT_WORDS];
    this.current = new int[count + 1];
    this.filledEnds = new int[count];
    current[count] = count * aheadWords;
    this.nextTuples = new int[count];
    this.frameEnds = new int[count];
    this.lastWords = new long[count];
    byte[] staging = FrameReader.staging(overflowFrameBytes);
    Arrays.setAll(readers, run -> new FrameReader(Direction.FORWARD, staging));
    Arrays.setAll(overflowReaders, side -> new FrameReader(Direction.FORWARD, staging));
    Arrays.setAll(overflowFrames, side -> new byte[overflowFrameBytes]);
  }

  static int runOf(long low) {
    return (int) (low & WHOLE - 1);
  }

  void open(int part) {
    for (int run = 0; run < readers.length; run++) {
      readers[run].open(runs.sections().get(runs.section(run, part)));
      nextTuples[run] = frameEnds[run];
      filledEnds[run] = run * aheadWords;
      current[run] = filledEnds[run];
    }
  }

  /** Moves to a run's next tuple and sets {@link #high} and {@link #low}. */
  void advance(int run) throws IOException {
    int slot = current[run] + SLOT_WORDS;
    if (slot >= filledEnds[run]) {
      slot = refill(run);
    }
    current[run] = slot;
    high = slots[slot];
    low = slots[slot + 1];
  }

  /** Writes the names of a run's slots, fills those anew, and returns the first. */
  private int refill(int run) throws IOException {
    int first = run * aheadWords;
    names.write(run, slots, first + WEIGHT, filledEnds[run], SLOT_WORDS);
    if (nextTuples[run] == frameEnds[run] && !readFrame(run)) {
      slots[first] = ENDED;
      slots[first + 1] = ENDED & -WHOLE | run;
      filledEnds[run] = first;
      return first;
    }
    // Java has no prefetch. These misses overlap, and the later ones serve the next call.
    int sum = 0;
    int end = Math.min(frameEnds[run], nextTuples[run] + Long.BYTES * aheadWords);
    for (int at = nextTuples[run]; at < end; at += LINE_BYTES) {
      sum += slab[at];
    }
    touched = sum;
    filledEnds[run] = decode(run, first);
    if (frameEnds[run] - nextTuples[run] < frameBytes / 8) {
      readers[run].readAhead();
    }
    return first;
  }

  private int decode(int run, int firstSlot) {
    byte[] bytes = slab;
    long[] target = slots;
    int end = frameEnds[run];
    int at = nextTuples[run];
    int slot = firstSlot;
    long first = lastWords[run];
    for (int lastSlot = firstSlot + aheadWords; slot != lastSlot && at < end; slot += SLOT_WORDS) {
      target[slot + START] = at;
      long header = Varints.get(bytes, at);
      at += Varints.lengthAt(bytes, at);
      long counts = Varints.get(bytes, at);
      int shared = (int) counts & Runs.MAX_SHARED;
      target[slot + WEIGHT] = counts >>> Runs.SHARED_BITS;
      at += Varints.lengthAt(bytes, at) - shared;
      long length = header >>> 1;
      boolean terminal = (header & 1) != 0;
      first ^= (first ^ Runs.word(bytes, at, length, terminal)) & -1L >>> Byte.SIZE * shared;
      long second = Runs.word(bytes, at + 8, length - 8, terminal);
      long whole = ((length - KEY_BYTES - 1) >>> 63) & ~header;
      target[slot] = first >>> 1;
      target[slot + 1] = (first & 1) << 62 | (second >>> 24) << 22 | whole << RUN_BITS | run;
      at += storedBytes(length);
    }
    nextTuples[run] = at;
    lastWords[run] = first;
    return slot;
  }

  private int startOf(int run) {
    return (int) slots[current[run] + START];
  }

  private long headerOf(int run) {
    return Varints.get(slab, startOf(run));
  }

  /** Returns where a string would start. Its shared bytes are only in its key. */
  private int stringOf(int run) {
    int at = startOf(run) + Varints.lengthAt(slab, startOf(run));
    return at + Varints.lengthAt(slab, at) - (slab[at] & Runs.MAX_SHARED);
  }

  /** Leaves room before a frame for the shared bytes of its first strings. */
  private int frameOf(int run) {
    return run * (frameBytes + PADDING) + Runs.MAX_SHARED;
  }

  private int storedBytes(long length) {
    return length > inlineBytes ? inlineBytes + 16 : (int) length;
  }

  private boolean readFrame(int run) throws IOException {
    if (!readers[run].hasNext()) {
      return false;
    }
    nextTuples[run] = frameOf(run);
    frameEnds[run] = nextTuples[run] + readers[run].read(slab, nextTuples[run], frameBytes);

    return true;
  }

  /** Gives a run's tuple its name, and returns its occurrences. */
  long name(int run, long name) {
    int at = current[run] + WEIGHT;
    long occurrences = slots[at];
    slots[at] = name;
    return occurrences;
  }

  long firstSymbol(int run) {
    return slots[current[run]] >>> Long.SIZE - 1 - runs.symbolBits();
  }

  boolean isTerminal(int run) {
    return (headerOf(run) & 1) != 0;
  }

  /** Copies the whole string of a run's tuple, and returns its length. */
  int copy(int run, byte[] target) throws IOException {
    int length = (int) (headerOf(run) >>> 1);
    System.arraycopy(slab, stringOf(run), target, 0, Math.min(length, inlineBytes));
    long leading = slots[current[run]] << 1;
    for (int i = 0; i < Math.min(length, Runs.MAX_SHARED); i++) {
      target[i] = (byte) (leading >>> Long.SIZE - Byte.SIZE * (i + 1));
    }
    if (length > inlineBytes) {
      FrameReader rest = openOverflow(0, run);
      for (int at = inlineBytes; at < length; ) {
        at += rest.read(target, at, length - at);
      }
    }
    return length;
  }

  /** Returns the number by which {@link #compare} knows the kept tuple. */
  int kept() {
    return readers.length;
  }

  /** Copies a run's tuple, so that it can be compared after the run has moved on. */
  void keep(int run) {
    int start = frameOf(kept());
    int end = stringOf(run) + storedBytes(headerOf(run) >>> 1);
    slots[current[kept()] + START] = start;
    System.arraycopy(slab, startOf(run), slab, start, end - startOf(run));
  }

  /**
   * Compares tuples with equal keys by their bytes. If one is a prefix, the terminal one is
   * smaller, and else the longer.
   */
  int compare(int left, int right) throws IOException {
    long leftHeader = headerOf(left);
    long rightHeader = headerOf(right);
    int first = stringOf(left);
    int second = stringOf(right);
    long common = Math.min(leftHeader, rightHeader) >>> 1;
    int inline = (int) Math.min(common, inlineBytes);
    int known = Math.min(inline, Runs.MAX_SHARED);
    int order =
        Arrays.compareUnsigned(
            slab, first + known, first + inline, slab, second + known, second + inline);
    if (order == 0 && common > inlineBytes) {
      order = compareOverflow(left, right);
    }
    if (order == 0) {
      order = (int) ((rightHeader & 1) - (leftHeader & 1));
    }
    return order != 0 ? order : Long.compare(rightHeader, leftHeader);
  }

  /** Overflow frames are full but for the last, so the two streams stay in step. */
  private int compareOverflow(int left, int right) throws IOException {
    FrameReader first = openOverflow(0, left);
    FrameReader second = openOverflow(1, right);
    int order = 0;
    while (order == 0 && first.hasNext() && second.hasNext()) {
      int common =
          Math.min(
              first.read(overflowFrames[0], 0, overflowFrameBytes),
              second.read(overflowFrames[1], 0, overflowFrameBytes));
      order = Arrays.compareUnsigned(overflowFrames[0], 0, common, overflowFrames[1], 0, common);
    }
    return order;
  }

  private FrameReader openOverflow(int side, int run) {
    int at = stringOf(run) + inlineBytes;
    return overflowReaders[side].open(
        runs.overflow(), Bits.getLong(slab, at), Bits.getLong(slab, at + 8));
  }
}

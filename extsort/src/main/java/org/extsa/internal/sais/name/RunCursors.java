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
 * set, and otherwise need {@link #compare}. RAM: a frame for each run.
 */
final class RunCursors {
  static final int RUN_BITS = Integer.numberOfTrailingZeros(MemoryPlan.MAX_BLOCKS);
  static final long WHOLE = 1L << RUN_BITS;

  /** The key of a run that has ended. */
  private static final long ENDED = Long.MAX_VALUE;

  private static final int KEY_BYTES = 13;
  private static final int PADDING = 72;

  private final Runs runs;
  private final int inlineBytes;
  private final int frameBytes;
  private final int overflowFrameBytes;
  private final FrameReader[] readers;
  private final byte[] slab;

  /** For each run and one {@link #keep kept} tuple: where its string is, and its header. */
  private final int[] strings;

  private final long[] headers;
  private final long[] occurrences;
  private final int[] nextTuples;
  private final int[] frameEnds;
  private final FrameReader[] overflowReaders = new FrameReader[2];
  private final byte[][] overflowFrames = new byte[2][];

  /** The key of the tuple that {@link #advance} last reached. */
  long high;

  long low;

  RunCursors(Runs runs, MemoryPlan.Merge plan) {
    int count = runs.blocks();
    this.runs = runs;
    this.inlineBytes = plan.inlineBytes();
    this.overflowFrameBytes = plan.runFrameBytes();
    this.frameBytes = (int) Math.min(overflowFrameBytes, runs.longestSection());
    this.readers = new FrameReader[count];
    this.slab = new byte[Math.multiplyExact(count + 1, frameBytes + PADDING)];
    this.strings = new int[count + 1];
    this.headers = new long[count + 1];
    this.occurrences = new long[count];
    this.nextTuples = new int[count];
    this.frameEnds = new int[count];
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
    }
  }

  /** Moves to a run's next tuple and sets {@link #high} and {@link #low}. */
  void advance(int run) throws IOException {
    if (nextTuples[run] == frameEnds[run] && !refill(run)) {
      high = ENDED;
      low = ENDED & -WHOLE | run;
      return;
    }
    int at = nextTuples[run];
    long header = Varints.get(slab, at);
    at += Varints.length(header);
    occurrences[run] = Varints.get(slab, at);
    at += Varints.length(occurrences[run]);
    headers[run] = header;
    strings[run] = at;
    long length = header >>> 1;
    boolean terminal = (header & 1) != 0;
    nextTuples[run] = at + storedBytes(length);
    long first = Runs.word(slab, at, length, terminal);
    long second = Runs.word(slab, at + 8, length - 8, terminal);
    long whole = ((length - KEY_BYTES - 1) >>> 63) & ~header;
    high = first >>> 1;
    low = (first & 1) << 62 | (second >>> 24) << 22 | whole << RUN_BITS | run;
  }

  private int storedBytes(long length) {
    return length > inlineBytes ? inlineBytes + 16 : (int) length;
  }

  private boolean refill(int run) throws IOException {
    if (!readers[run].hasNext()) {
      return false;
    }
    nextTuples[run] = run * (frameBytes + PADDING);
    frameEnds[run] = nextTuples[run] + readers[run].read(slab, nextTuples[run], frameBytes);

    return true;
  }

  long occurrences(int run) {
    return occurrences[run];
  }

  boolean isTerminal(int run) {
    return (headers[run] & 1) != 0;
  }

  /** Copies the whole string of a run's tuple, and returns its length. */
  int copy(int run, byte[] target) throws IOException {
    int length = (int) (headers[run] >>> 1);
    System.arraycopy(slab, strings[run], target, 0, Math.min(length, inlineBytes));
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
    strings[kept()] = kept() * (frameBytes + PADDING);
    headers[kept()] = headers[run];
    System.arraycopy(slab, strings[run], slab, strings[kept()], storedBytes(headers[run] >>> 1));
  }

  /** Compares by bytes. If one is a prefix, the terminal one is smaller, and else the longer. */
  int compare(int left, int right) throws IOException {
    long common = Math.min(headers[left], headers[right]) >>> 1;
    int inline = (int) Math.min(common, inlineBytes);
    int order =
        Arrays.compareUnsigned(
            slab,
            strings[left],
            strings[left] + inline,
            slab,
            strings[right],
            strings[right] + inline);
    if (order == 0 && common > inlineBytes) {
      order = compareOverflow(left, right);
    }
    if (order == 0) {
      order = (int) ((headers[right] & 1) - (headers[left] & 1));
    }
    return order != 0 ? order : Long.compare(headers[right], headers[left]);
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
    int at = strings[run] + inlineBytes;
    return overflowReaders[side].open(
        runs.overflow(), Bits.getLong(slab, at), Bits.getLong(slab, at + 8));
  }
}

package org.extsa.internal.index.derive;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.extsa.internal.index.fm.BackSteps;
import org.extsa.internal.operation.Phase;

/**
 * The walk from a text's end to its start, cut into <em>legs</em> that threads can walk at once. A
 * leg starts at each row that is a multiple of {@link #MARK_ROWS}. Each walk writes its symbols
 * into a page, and also starts a new leg when that is full.
 */
final class Legs {
  private static final int MARK_ROWS = 1 << 10;

  /** An odd number of cache lines, so that the pages of a slab do not share their sets. */
  private static final int PAGE_SYMBOLS = 17 * 64;

  private static final int NONE = -1;

  /** Its slab, its start and its end there, and the next leg. */
  private static final int BYTES_PER_LEG = 8 + 4 + 4 + 4;

  private final BackSteps steps;
  private final long primary;
  private final int pageBytes;
  private final int marks;
  private final byte[][] slabs;
  private final int[] starts;
  private final int[] ends;
  private final int[] next;
  private final AtomicLong marksTaken = new AtomicLong();
  private final AtomicInteger count;

  /** Takes a leg's symbols. */
  interface Stretches {
    void accept(byte[] symbols, int from, int to) throws IOException;
  }

  Legs(BackSteps steps, long length, long primary, int symbolBytes) {
    this.steps = steps;
    this.primary = primary;
    this.pageBytes = PAGE_SYMBOLS * symbolBytes;
    this.marks = Math.toIntExact(length / MARK_ROWS + 1);
    this.slabs = new byte[Math.multiplyExact(2, marks)][];
    this.starts = new int[slabs.length];
    this.ends = new int[slabs.length];
    this.next = new int[slabs.length];
    this.count = new AtomicInteger(marks);
  }

  /**
   * Returns the memory on so many threads, each of which may leave a page of each walk unfilled.
   */
  static long bytes(long length, int symbolBytes, int threads) {
    long marks = length / MARK_ROWS + 1;
    long unfilled = Math.min(marks, (long) threads * BackSteps.WALKS) * PAGE_SYMBOLS;
    return 2 * marks * BYTES_PER_LEG + (length + unfilled) * symbolBytes;
  }

  /** Walks legs until none is left. Threads may do so at once. */
  void walk(Phase phase) throws IOException {
    for (Walks walks = new Walks(); walks.running > 0; ) {
      phase.advance((long) walks.running * PAGE_SYMBOLS);
      walks.fillSlab();
    }
  }

  /** Hands on the legs that lead from the text's end to the primary row, in that order. */
  void forEach(Stretches stretches) throws IOException {
    for (int leg = primary == 0 ? NONE : 0; leg != NONE; leg = next[leg]) {
      stretches.accept(slabs[leg], starts[leg], ends[leg]);
    }
  }

  /** One thread's walks, which go in step. */
  private final class Walks {
    private final long[] rows = new long[BackSteps.WALKS];
    private final int[] legs = new int[rows.length];
    private final int[] places = new int[rows.length];
    private byte[] slab = new byte[0];
    private int running;

    Walks() {
      while (running < rows.length && takeMark(running)) {
        running++;
      }
    }

    private boolean takeMark(int walk) {
      long mark;
      do {
        mark = marksTaken.getAndIncrement();
      } while (mark * MARK_ROWS == primary);
      rows[walk] = mark * MARK_ROWS;
      legs[walk] = (int) mark;
      return mark < marks;
    }

    void fillSlab() {
      slab = new byte[running * pageBytes];
      for (int walk = 0; walk < running; walk++) {
        places[walk] = (walk + 1) * pageBytes;
        begin(walk);
      }
      for (int round = 0; round < PAGE_SYMBOLS && running > 0; round++) {
        steps.read(rows, running, slab, places);
        passMarks();
      }
      for (int walk = 0; walk < running; walk++) {
        int leg = count.getAndIncrement();
        end(walk, leg);
        legs[walk] = leg;
      }
    }

    private void passMarks() {
      for (int walk = running - 1; walk >= 0; walk--) {
        if ((rows[walk] & (MARK_ROWS - 1)) == 0 || rows[walk] == primary) {
          startOver(walk);
        }
      }
    }

    private void startOver(int walk) {
      end(walk, rows[walk] == primary ? NONE : (int) (rows[walk] / MARK_ROWS));
      if (takeMark(walk)) {
        begin(walk);
      } else {
        running--;
        rows[walk] = rows[running];
        legs[walk] = legs[running];
        places[walk] = places[running];
      }
    }

    private void begin(int walk) {
      slabs[legs[walk]] = slab;
      ends[legs[walk]] = places[walk];
    }

    private void end(int walk, int nextLeg) {
      starts[legs[walk]] = places[walk];
      next[legs[walk]] = nextLeg;
    }
  }
}

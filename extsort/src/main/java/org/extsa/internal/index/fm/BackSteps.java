package org.extsa.internal.index.fm;

import java.io.IOException;
import java.util.Arrays;
import org.extsa.internal.format.Widths;
import org.extsa.internal.io.Bits;
import org.extsa.internal.operation.Phase;
import org.extsa.internal.operation.Workers;
import org.extsa.internal.primitive.BigArray;
import org.jspecify.annotations.Nullable;

/**
 * A transform in RAM, as the steps from each row to that of the suffix one position earlier. Rows
 * and digits are those of {@link FmSearcher}. A step waits for memory, so many walks go together.
 *
 * <p>Each digit has a table. It is filled with the digit's values, and {@link #link} replaces each
 * by its place in a stable sort. A place also tells its value.
 */
public final class BackSteps {
  /** So many walks keep the memory busy. */
  public static final int WALKS = 128;

  private static final int CELL_BITS = 16;

  private final long length;
  private final long primary;
  private final int digitBytes;
  private final int cellShift;
  private final BigArray[] tables;

  /** For each digit and value, the first place. */
  private final long[][] starts;

  /** For each digit, the value at the start of each cell of places. */
  private final char[][] cells;

  /** Makes empty tables for so many digits of one or two bytes. */
  public BackSteps(long length, long primary, int digits, int digitBytes) {
    this.length = length;
    this.primary = primary;
    this.digitBytes = digitBytes;
    this.cellShift = Math.max(0, Bits.toCount(length) - CELL_BITS);
    this.tables = new BigArray[digits];
    this.starts = new long[digits][valuesOf(digitBytes) + 1];
    this.cells = new char[digits][(int) Bits.ceilDiv(length, 1L << cellShift)];
    Arrays.setAll(tables, digit -> new BigArray(length, widthOf(length)));
  }

  private static int valuesOf(int digitBytes) {
    return 1 << Byte.SIZE * digitBytes;
  }

  private static int widthOf(long length) {
    return Math.max(Integer.BYTES, Widths.least(length));
  }

  public static long bytes(long length, int digits, int digitBytes) {
    long cellBytes = Character.BYTES * Math.min(length, 1 << CELL_BITS);
    return digits
        * (length * widthOf(length) + cellBytes + (long) Long.BYTES * valuesOf(digitBytes));
  }

  /** Returns what {@link #link} takes for each thread. */
  public static long linkingBytes(int digitBytes) {
    return (long) Long.BYTES * (valuesOf(digitBytes) + BigArray.BATCH);
  }

  public BigArray table(int digit) {
    return tables[digit];
  }

  /**
   * Turns a table's values into places. It advances the phase by the length.
   *
   * @param carries whether the values have further digits, which then fill the next table
   */
  public void link(int digit, boolean carries, Workers workers, int threads, Phase phase)
      throws IOException {
    long[][] next = new long[threads][valuesOf(digitBytes)];
    BigArray table = tables[digit];
    workers.each(
        threads,
        slice ->
            sweep(
                table,
                slice,
                threads,
                phase,
                (first, batch, count) -> count(batch, count, next[slice])));
    layOut(next, starts[digit], cells[digit]);
    workers.each(
        threads,
        slice ->
            sweep(
                table,
                slice,
                threads,
                phase,
                (first, batch, count) -> {
                  place(batch, count, next[slice], carries ? tables[digit + 1] : null);
                  table.write(first, batch, count);
                }));
  }

  private interface BatchTask {
    void run(long first, long[] batch, int count);
  }

  private void sweep(BigArray table, int slice, int slices, Phase phase, BatchTask task)
      throws IOException {
    long[] batch = new long[BigArray.BATCH];
    long share = Bits.ceilDiv(length, (long) slices * batch.length) * batch.length;
    long end = Math.min(length, share * (slice + 1));
    for (long first = share * slice; first < end; first += batch.length) {
      int count = (int) Math.min(batch.length, end - first);
      table.read(first, batch, count);
      task.run(first, batch, count);
      phase.advance(count / 2);
    }
  }

  private static void count(long[] values, int count, long[] counts) {
    for (int i = 0; i < count; i++) {
      counts[(int) values[i] & (counts.length - 1)]++;
    }
  }

  /** Replaces each slice's counts by its first places. */
  private void layOut(long[][] counts, long[] firsts, char[] atCells) {
    long place = 0;
    for (int value = 0, cell = 0; value + 1 < firsts.length; value++) {
      for (long[] slice : counts) {
        place += slice[value];
        slice[value] = place - slice[value];
      }
      firsts[value + 1] = place;
      for (; (long) cell << cellShift < place; cell++) {
        atCells[cell] = (char) value;
      }
    }
  }

  private void place(long[] values, int count, long[] next, @Nullable BigArray further) {
    for (int i = 0; i < count; i++) {
      long value = values[i];
      values[i] = next[(int) value & (next.length - 1)]++;
      if (further != null) {
        further.set(values[i], value >>> Byte.SIZE * digitBytes);
      }
    }
  }

  /**
   * Takes a step in each of so many walks, and puts its symbol before its end in the text, which
   * moves there. From the primary row a step leads to any row.
   */
  public void read(long[] rows, int count, byte[] text, int[] ends) {
    for (int i = 0; i < count; i++) {
      ends[i] -= tables.length * digitBytes;
    }
    for (int digit = 0; digit < tables.length; digit++) {
      follow(digit, rows, count);
      spell(digit, rows, count, text, ends);
    }
  }

  /** Between two digits, too, a walk holds its place plus one. */
  private void follow(int digit, long[] rows, int count) {
    BigArray table = tables[digit];
    long lastInPlace = digit == 0 ? primary - 1 : -1;
    for (int i = 0; i < count; i++) {
      rows[i] = table.get(rows[i] + ((lastInPlace - rows[i]) >> 63)) + 1;
    }
  }

  private void spell(int digit, long[] rows, int count, byte[] text, int[] ends) {
    long[] firsts = starts[digit];
    char[] atCells = cells[digit];
    for (int i = 0; i < count; i++) {
      int value = atCells[(int) (rows[i] - 1 >>> cellShift)];
      while (firsts[value + 1] < rows[i]) {
        value++;
      }
      int at = ends[i] + digit * digitBytes;
      // A digit of one byte overwrites its own high byte.
      text[at + digitBytes - 1] = (byte) (value >>> Byte.SIZE);
      text[at] = (byte) value;
    }
  }
}

package org.extsa.internal.corpus.records;

import java.io.IOException;
import java.util.BitSet;

/**
 * Rows that a file stores column by column. Their reader notes, for each row, how many documents
 * each column of text has. A writer goes through the rows once for each such column.
 */
public final class RowBatch {
  private final Remains remains;
  private final int columns;
  private final Remains.Place start;
  private final Remains.Place end;
  private final BitSet kept = new BitSet();
  private final BitSet dropped = new BitSet();
  private final BitSet cut = new BitSet();

  /** Takes the next rows. Those that were never read, in a broken file, are not kept. */
  public RowBatch(Remains remains, long count, int columns) throws IOException {
    this.remains = remains;
    this.columns = columns;
    this.start = remains.place();
    for (int row = 0; row < count && remains.nextRecord(); row++) {
      kept.set(row, remains.isKept());
      dropped.set(row, !remains.isKept());
      cut.set(row, remains.isKept() && remains.isCut());
      documentsBefore(0);
    }
    this.end = remains.place();
  }

  public BitSet kept() {
    return kept;
  }

  public BitSet dropped() {
    return dropped;
  }

  /** Returns the kept rows whose documents change. */
  public BitSet cut() {
    return cut;
  }

  public boolean isCut() {
    return !cut.isEmpty();
  }

  public void rewind() {
    remains.moveTo(start);
  }

  /** Moves to the next row, and in it to just before the documents of a column of text. */
  public Remains nextRow(int column) throws IOException {
    remains.nextRecord();
    for (long before = documentsBefore(column); before > 0; before--) {
      remains.nextDocument();
    }
    return remains;
  }

  private long documentsBefore(int column) throws IOException {
    long before = 0;
    for (int other = 0; other < columns; other++) {
      long count = remains.notes().readNumber();
      before += other < column ? count : 0;
    }
    return before;
  }

  /** Moves past the last row. */
  public void finish() {
    remains.moveTo(end);
  }
}

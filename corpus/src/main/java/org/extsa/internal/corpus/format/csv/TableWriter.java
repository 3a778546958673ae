package org.extsa.internal.corpus.format.csv;

import java.io.IOException;
import java.io.OutputStream;
import org.extsa.internal.corpus.format.FormatWriter;
import org.extsa.internal.corpus.records.Marking;
import org.extsa.internal.corpus.records.Remains;
import org.extsa.internal.io.BulkOutput;
import org.jspecify.annotations.Nullable;

/**
 * Writes the first input's heading, and then rows. A document keeps its quotes, and gains them if
 * it needs to.
 */
final class TableWriter extends BulkOutput implements FormatWriter {
  private final OutputStream table;
  private final @Nullable Marking marking;

  private OutputStream cell;
  private boolean backslashes;
  private boolean started;
  private boolean quoted;
  private boolean mayQuote;

  TableWriter(Target target) {
    this.marking = target.marking();

    this.table = target.out();
    this.cell = table;
  }

  @Override
  public void append(Remains remains) throws IOException {
    remains.notes().copyPiece(started ? OutputStream.nullOutputStream() : table);
    started = true;
    backslashes = remains.notes().readNumber() == 1;
    while (remains.nextRecord()) {
      FormatWriter.interleave(remains, table, this::writeDocument);
      if (marking != null) {
        writeMarks(remains, marking);
      }
      remains.notes().copyPiece(remains.ifKept(table));
    }
  }

  private void writeDocument(Remains remains, OutputStream out) throws IOException {
    if (beginCell(remains, out)) {
      remains.copyNextText(this);
      endCell();
    }
  }

  private void writeMarks(Remains remains, Marking marks) throws IOException {
    remains.notes().copyPiece(table);
    if (beginCell(remains, table)) {
      marks.writeJson(remains.marks(), this);
      endCell();
    }
  }

  /** Returns false if the row has no such cell. */
  private boolean beginCell(Remains remains, OutputStream out) throws IOException {
    long was = remains.notes().readNumber();
    cell = out;
    quoted = false;
    mayQuote = was == TableReader.BARE;
    if (was == TableReader.QUOTED) {
      open();
    }
    return was != TableReader.NO_CELL;
  }

  private void endCell() throws IOException {
    if (quoted) {
      cell.write('"');
    }
  }

  private void open() throws IOException {
    quoted = true;
    cell.write('"');
  }

  /**
   * A bare cell has no separator and no line end, so only a quote that a cut leaves in front
   * matters.
   */
  @Override
  public void write(byte[] source, int offset, int length) throws IOException {
    if (mayQuote && length > 0 && source[offset] == '"') {
      open();
    }
    mayQuote &= length == 0;
    int from = offset;
    for (int at = offset; quoted && at < offset + length; at++) {
      if (source[at] == '"' || (backslashes && source[at] == '\\')) {
        cell.write(source, from, at - from);
        cell.write(backslashes ? '\\' : '"');
        from = at;
      }
    }
    cell.write(source, from, offset + length - from);
  }
}

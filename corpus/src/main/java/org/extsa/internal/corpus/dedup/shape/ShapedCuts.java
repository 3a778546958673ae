package org.extsa.internal.corpus.dedup.shape;

import java.io.IOException;
import org.extsa.corpus.Borders;
import org.extsa.corpus.Removal;
import org.extsa.internal.corpus.dedup.text.CharacterBorders;
import org.extsa.internal.corpus.dedup.text.Characters;
import org.extsa.internal.io.bytes.Tape;

/**
 * The cuts of one document after another, shrunk to their borders and then grown over what little
 * is left between them.
 */
public final class ShapedCuts {
  /** Spreadsheets pass over a tab or a CR before the sign. */
  private static final String FORMULA_STARTS = "=+-@\t\r";

  private final Cuts cuts;
  private final Tape text;
  private final Borders borders;
  private final long minRemainder;
  private long documentStart;
  private long documentEnd;

  /** The next cut after this one, shrunk, if {@link #more}. */
  private long nextStart;

  private long nextEnd;
  private boolean more;
  private boolean isCell;

  private long start;
  private long end;

  public ShapedCuts(Cuts cuts, Tape text, Removal removal) {
    this.cuts = cuts;
    this.text = text;
    this.borders = removal.borders();
    this.minRemainder = removal.minRemainder();
  }

  /** Starts on the document that the cuts have been opened on. */
  public void open(long from, long to) throws IOException {
    open(from, to, false);
  }

  /** The same for a document that may be a cell, which no cut is to make a formula. */
  public void open(long from, long to, boolean cell) throws IOException {
    isCell = cell;
    documentStart = from;
    documentEnd = to;

    fetch();
  }

  /** Moves to the document's next cut, or returns false. */
  public boolean advance() throws IOException {
    if (!more) {
      return false;
    }
    start = nextStart - documentStart < minRemainder ? documentStart : nextStart;
    do {
      end = nextEnd;
      fetch();
    } while (more && nextStart - end < Math.max(1, minRemainder));
    end = !more && documentEnd - end < minRemainder ? documentEnd : end;
    while (isCell
        && start == documentStart
        && end > start
        && end < documentEnd
        && startsFormula()) {
      end = new CharacterBorders(text, Characters.NONE).atOrBefore(end - 1);
    }
    return end > start || advance();
  }

  private boolean startsFormula() throws IOException {
    text.seek(end);
    return FORMULA_STARTS.indexOf(text.read()) >= 0;
  }

  private void fetch() throws IOException {
    do {
      more = cuts.advance();
      nextStart = cuts.start();
      nextEnd = cuts.end();
      if (more && borders != Borders.CHAR) {
        shrink();
      }
    } while (more && nextStart >= nextEnd);
  }

  /** Takes the first and the last border within the cut. */
  private void shrink() throws IOException {
    if (borders == Borders.LINE) {
      takeLineEnd();
    }
    long first = Long.MAX_VALUE;
    long last = -1;
    text.seek(Math.max(documentStart, nextStart - 1));
    int before = nextStart == documentStart ? '\n' : text.read();
    for (long position = nextStart; position <= nextEnd; position++) {
      int after = text.read();
      if (position == documentEnd
          || (borders == Borders.LINE ? before == '\n' : isSpace(before) || isSpace(after))) {
        first = Math.min(first, position);
        last = position;
      }
      before = after;
    }
    nextStart = first;
    nextEnd = last;
  }

  /** A line is covered without its end too, since its copy may end a document. */
  private void takeLineEnd() throws IOException {
    text.seek(nextEnd - 1);
    if (text.read() != '\n') {
      int next = text.read();
      next = next == '\r' ? text.read() : next;
      nextEnd = next == '\n' && text.position() <= documentEnd ? text.position() : nextEnd;
    }
  }

  private static boolean isSpace(int value) {
    return value == ' ' || (value >= '\t' && value <= '\r');
  }

  public long start() {
    return start;
  }

  public long end() {
    return end;
  }
}

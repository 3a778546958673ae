package org.extsa.internal.corpus.dedup.shape;

import java.io.IOException;
import org.extsa.corpus.Borders;
import org.extsa.corpus.Removal;
import org.extsa.internal.io.bytes.Tape;

/**
 * The cuts of one document after another, shrunk to their borders and then grown over what little
 * is left between them.
 */
public final class ShapedCuts {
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
    } while (more && nextStart - end < minRemainder);
    end = !more && documentEnd - end < minRemainder ? documentEnd : end;
    return true;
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

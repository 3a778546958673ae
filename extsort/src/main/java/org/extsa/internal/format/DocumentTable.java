package org.extsa.internal.format;

import java.io.IOException;
import org.extsa.internal.io.Bisection;
import org.extsa.internal.io.DamagedFileException;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.stream.NumberReader;
import org.extsa.internal.operation.IoTask;

/** The starts of the documents of a packed text, and its length. It stays on disk. */
public record DocumentTable(OpenFile file, long documents) {
  private static final int CURSOR_ENTRIES = 512;

  /** Returns a document's first position; that of document {@link #documents} is the length. */
  public long start(long document) throws IOException {
    return NumberReader.at(file, Long.BYTES, document);
  }

  public Cursor cursor() {
    return new Cursor();
  }

  /** Returns the symbols of the longest document. {@code poll} may stop the reading. */
  public long longest(IoTask poll) throws IOException {
    Cursor cursor = cursor();
    long longest = 0;
    for (long at = 0, length = start(documents); at < length; at = cursor.end() + 1) {
      poll.run();
      cursor.seek(at);
      longest = Math.max(longest, cursor.end() - at);
    }
    return longest;
  }

  /** Told a document, and the position of its separator. */
  @FunctionalInterface
  public interface EndVisitor {
    void visit(long document, long end) throws IOException;
  }

  /** Visits the documents that end at the positions {@code from..to-1}, in order. */
  public void forEachEnd(long from, long to, EndVisitor visitor) throws IOException {
    Cursor cursor = cursor();
    for (long position = from; position < to; position = cursor.end() + 1) {
      cursor.seek(position);
      if (cursor.end() < to) {
        visitor.visit(cursor.document(), cursor.end());
      }
    }
  }

  /** One thread's place in the table. It is quick while its positions rise. */
  public final class Cursor {
    private final NumberReader reader =
        new NumberReader(file, Long.BYTES, Long.BYTES * CURSOR_ENTRIES);
    private final long[] starts = new long[CURSOR_ENTRIES];
    private long first;
    private int count;
    private int at;

    private Cursor() {}

    /** Moves to the document that holds a position, or is ended by it. */
    public void seek(long position) throws IOException {
      if (!holds(position)) {
        load(position);
      }
      boolean isNext = at + 1 < count && starts[at + 1] == position;
      at = isNext ? at + 1 : Bisection.holding(starts, count, position);
    }

    private boolean holds(long position) {
      return count > 0 && starts[0] <= position && position < starts[count - 1];
    }

    private void load(long position) throws IOException {
      first = count > 0 && position == starts[count - 1] ? first + count - 1 : search(position);
      count = (int) Math.min(starts.length, documents + 1 - first);
      reader.open(first, first + count).readFully(starts, 0, count);
      if (!holds(position)) {
        throw new DamagedFileException(file.path(), "has no document at position " + position);
      }
    }

    private long search(long position) throws IOException {
      long low = 0;
      for (long high = documents; high - low >= starts.length; ) {
        long middle = (low + high) >>> 1;
        if (DocumentTable.this.start(middle) <= position) {
          low = middle;
        } else {
          high = middle;
        }
      }
      return low;
    }

    public long document() {
      return first + at;
    }

    public long start() {
      return starts[at];
    }

    /** Returns the position of the separator. */
    public long end() {
      return starts[at + 1] - 1;
    }
  }
}

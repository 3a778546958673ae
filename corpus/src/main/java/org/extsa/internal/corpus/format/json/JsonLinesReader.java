package org.extsa.internal.corpus.format.json;

import java.io.IOException;
import java.io.InputStream;
import org.extsa.internal.corpus.format.DocumentFile;
import org.extsa.internal.corpus.format.DocumentSink;
import org.extsa.internal.corpus.format.Spills;
import org.extsa.internal.io.BulkInput;
import org.extsa.internal.io.bytes.ByteScanner;
import org.jspecify.annotations.Nullable;

/** Reads a JSON object a line, of a file or of a piece of it. */
final class JsonLinesReader extends ObjectReader {
  private long taken;

  JsonLinesReader(
      DocumentFile file,
      ByteScanner in,
      ByteScanner spare,
      Spills spills,
      DocumentSink sink,
      long maxRecordBytes) {
    super(file, in, spare, spills, sink, maxRecordBytes);
  }

  long line() {
    return line;
  }

  JsonLinesReader from(long firstLine) {
    line = firstLine;
    return this;
  }

  /** Returns the bytes of the records so far. */
  long taken() {
    return taken;
  }

  @Override
  @Nullable InputStream openRecord() throws IOException {
    return skipBlanks() < 0 ? null : new Line();
  }

  private final class Line extends BulkInput {
    /** The bytes that are known to come before the line's end. */
    private int known;

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
      if (known == 0 && (in.lookAhead(1) == 0 || (known = in.countUntil('\n', '\n')) == 0)) {
        return -1;
      }
      int count = in.read(target, offset, Math.min(length, known));
      known -= count;
      taken += count;
      return count;
    }
  }
}

package org.extsa.internal.corpus.format.json;

import java.io.IOException;
import java.io.InputStream;
import org.extsa.internal.corpus.format.DocumentFile;
import org.extsa.internal.corpus.format.DocumentSink;
import org.extsa.internal.io.BulkInput;
import org.jspecify.annotations.Nullable;

/** Reads a JSON object a line. */
final class JsonLinesReader extends ObjectReader {
  JsonLinesReader(DocumentFile file, DocumentSink sink, JsonParsers parsers) throws IOException {
    super(file, sink, parsers);
  }

  @Override
  @Nullable InputStream openRecord() throws IOException {
    return skipBlanks() < 0 ? null : new Line();
  }

  @Override
  public String shape() {
    return "";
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
      return count;
    }
  }
}

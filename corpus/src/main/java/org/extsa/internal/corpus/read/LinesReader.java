package org.extsa.internal.corpus.read;

import java.io.IOException;
import org.extsa.internal.corpus.bytes.ByteScanner;

/** Reads a document from each line that is not empty. */
final class LinesReader extends FormatReader {
  LinesReader(ByteScanner in, DocumentSink sink) {
    super(in, sink);
  }

  @Override
  boolean next() throws IOException {
    for (; in.peek(0) == '\n'; line++) {
      in.advance(1);
    }
    if (in.peek(0) < 0) {
      return false;
    }
    in.copyUntil(sink.begin(), '\n', '\n');
    sink.commit(line, null);
    return true;
  }
}

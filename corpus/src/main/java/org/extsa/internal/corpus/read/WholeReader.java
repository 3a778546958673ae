package org.extsa.internal.corpus.read;

import java.io.IOException;
import org.extsa.internal.corpus.bytes.ByteScanner;

/** Reads a file as one document. */
final class WholeReader extends FormatReader {
  private final int symbolBytes;
  private boolean done;

  WholeReader(ByteScanner in, DocumentSink sink, int symbolBytes) {
    super(in, sink);
    this.symbolBytes = symbolBytes;
  }

  @Override
  boolean next() throws IOException {
    if (done) {
      return false;
    }
    done = true;
    if (in.copy(sink.begin(), Long.MAX_VALUE) % symbolBytes != 0) {
      throw TokensReader.partialToken();
    }
    sink.commit(line, null);
    return true;
  }

  @Override
  String place() {
    return "document 1";
  }
}

package org.extsa.internal.corpus.format;

import java.io.IOException;
import org.extsa.internal.corpus.records.DocumentSink;
import org.extsa.internal.io.bytes.BrokenInputException;
import org.extsa.internal.io.bytes.ByteScanner;

/** Reads a file as one document. */
public final class WholeReader extends FormatReader {
  private final int symbolBytes;
  private boolean done;

  public WholeReader(ByteScanner in, DocumentSink sink, int symbolBytes) {
    super(in, sink);
    this.unit = "document";
    this.symbolBytes = symbolBytes;
  }

  public static IOException partialToken() {
    return new BrokenInputException("the file ends in the middle of a token");
  }

  @Override
  public boolean next() throws IOException {
    if (done) {
      return false;
    }
    done = true;
    if (in.copy(sink.begin(), Long.MAX_VALUE) % symbolBytes != 0) {
      throw partialToken();
    }
    commitRecord(line);
    return true;
  }
}

package org.extsa.internal.corpus.format.tokens;

import java.io.IOException;
import java.io.OutputStream;
import org.extsa.internal.corpus.format.DocumentSink;
import org.extsa.internal.corpus.format.FormatReader;
import org.extsa.internal.corpus.format.WholeReader;
import org.extsa.internal.io.bytes.ByteScanner;

/** Reads the documents that a separator, or the end of the file, ends. */
final class TokensReader extends FormatReader {
  private final byte[] separator;

  TokensReader(ByteScanner in, DocumentSink sink, byte[] separator) {
    super(in, sink);
    this.separator = separator;
  }

  @Override
  public boolean next() throws IOException {
    if (in.peek(0) < 0) {
      return false;
    }
    OutputStream text = sink.begin();
    for (int buffered; (buffered = in.lookAhead(separator.length)) > 0; ) {
      if (buffered < separator.length) {
        // A failure that stopped the file short comes first.
        in.advance(buffered);
        in.peek(0);
        throw WholeReader.partialToken();
      }
      if (in.copy(text, in.countUntil(separator)) == 0) {
        in.advance(separator.length);
        break;
      }
    }
    sink.commit(line++, null);
    return true;
  }

  @Override
  public String location() {
    return "document " + line;
  }
}

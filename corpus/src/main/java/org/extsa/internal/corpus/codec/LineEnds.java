package org.extsa.internal.corpus.codec;

import java.io.IOException;
import org.extsa.internal.io.BulkInput;
import org.extsa.internal.io.bytes.ByteScanner;

/** A text with LF for each CRLF, and if asked for each CR. */
public final class LineEnds extends BulkInput {
  private final ByteScanner in;
  private final boolean loneReturns;

  public LineEnds(ByteScanner in, boolean loneReturns) {
    this.in = in;
    this.loneReturns = loneReturns;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    int done = 0;
    // A failure must not take with it the bytes that came before, so this ends with the buffer.
    while (done < length && in.lookAhead(done == 0 ? 1 : 0) > 0) {
      int plain = in.countUntil('\r', '\r');
      if (plain > 0) {
        done += in.read(target, offset + done, Math.min(plain, length - done));
      } else {
        boolean pair = in.peek(1) == '\n';
        in.advance(pair ? 2 : 1);
        target[offset + done++] = (byte) (pair || loneReturns ? '\n' : '\r');
      }
    }
    return done == 0 && length > 0 ? -1 : done;
  }
}

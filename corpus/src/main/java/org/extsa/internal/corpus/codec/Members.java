package org.extsa.internal.corpus.codec;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.io.function.IOUnaryOperator;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.extsa.internal.io.BulkInput;

/** The contents of an archive's members, one after another. Zeros may pad them, as on a tape. */
final class Members extends BulkInput {
  private final InputStream packed;
  private final IOUnaryOperator<InputStream> opener;
  private InputStream member = InputStream.nullInputStream();

  Members(InputStream packed, IOUnaryOperator<InputStream> opener) {
    this.packed = new BufferedInputStream(packed);
    this.opener = opener;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    int count;
    while ((count = member.read(target, offset, length)) < 0) {
      member.close();
      member = InputStream.nullInputStream();
      if (!skipPadding()) {
        break;
      }
      member = opener.apply(CloseShieldInputStream.wrap(packed));
    }
    return count;
  }

  /** Says whether anything follows. */
  private boolean skipPadding() throws IOException {
    int next;
    do {
      packed.mark(1);
      next = packed.read();
    } while (next == 0);
    packed.reset();
    return next > 0;
  }

  @Override
  public void close() throws IOException {
    member.close();
  }
}

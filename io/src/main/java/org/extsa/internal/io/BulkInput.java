package org.extsa.internal.io;

import java.io.IOException;
import java.io.InputStream;

/** A stream that only has to say how to read many bytes. */
public abstract class BulkInput extends InputStream {
  @Override
  public abstract int read(byte[] target, int offset, int length) throws IOException;

  @Override
  public final int read() throws IOException {
    byte[] one = new byte[1];
    return readNBytes(one, 0, 1) == 1 ? one[0] & 0xff : -1;
  }
}

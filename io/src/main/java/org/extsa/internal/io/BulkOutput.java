package org.extsa.internal.io;

import java.io.IOException;
import java.io.OutputStream;

/** A stream that only has to say how to write many bytes. */
public abstract class BulkOutput extends OutputStream {
  @Override
  public abstract void write(byte[] source, int offset, int length) throws IOException;

  @Override
  public final void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }
}

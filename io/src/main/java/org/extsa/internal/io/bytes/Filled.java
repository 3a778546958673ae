package org.extsa.internal.io.bytes;

import java.io.ByteArrayOutputStream;

/** A stream into an array whose size is known, which is then taken without a copy. */
public final class Filled extends ByteArrayOutputStream {
  public Filled(long size) {
    super(Math.toIntExact(size));
  }

  public byte[] bytes() {
    return count == buf.length ? buf : toByteArray();
  }
}

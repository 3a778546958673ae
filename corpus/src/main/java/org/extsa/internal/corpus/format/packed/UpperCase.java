package org.extsa.internal.corpus.format.packed;

import java.io.IOException;
import java.io.OutputStream;

/** Writes ASCII letters as capitals. No byte of another UTF-8 character is such a letter. */
final class UpperCase extends OutputStream {
  private final OutputStream out;

  UpperCase(OutputStream out) {
    this.out = out;
  }

  @Override
  public void write(int value) throws IOException {
    byte symbol = (byte) value;
    out.write(symbol >= 'a' && symbol <= 'z' ? symbol - 'a' + 'A' : symbol);
  }

  @Override
  public void write(byte[] source, int offset, int length) throws IOException {
    for (int at = offset; at < offset + length; at++) {
      write(source[at]);
    }
  }
}

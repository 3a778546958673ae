package org.extsa.internal.corpus.packed;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/** Writes ASCII letters as capitals. No byte of another UTF-8 character is such a letter. */
final class UpperCase extends FilterOutputStream {

  UpperCase(OutputStream out) {
    super(out);
  }

  @Override
  public void write(int value) throws IOException {
    byte symbol = (byte) value;
    out.write(symbol >= 'a' && symbol <= 'z' ? symbol - 'a' + 'A' : symbol);
  }
}

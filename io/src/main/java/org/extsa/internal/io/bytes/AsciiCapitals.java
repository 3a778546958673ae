package org.extsa.internal.io.bytes;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.extsa.internal.io.BulkInput;

/** Turns ASCII letters into capitals. No byte of another UTF-8 character is such a letter. */
public final class AsciiCapitals {
  private AsciiCapitals() {}

  private static byte of(byte symbol) {
    return symbol >= 'a' && symbol <= 'z' ? (byte) (symbol - 'a' + 'A') : symbol;
  }

  /** Works in place, and says whether a letter has changed. */
  public static boolean change(byte[] bytes, int from, int to) {
    int changed = 0;
    for (int at = from; at < to; at++) {
      byte capital = of(bytes[at]);
      changed |= capital ^ bytes[at];
      bytes[at] = capital;
    }
    return changed != 0;
  }

  /** Returns a copy only if a letter changes. */
  public static byte[] of(byte[] text) {
    for (int at = 0; at < text.length; at++) {
      if (of(text[at]) != text[at]) {
        byte[] copy = text.clone();
        change(copy, at, copy.length);
        return copy;
      }
    }
    return text;
  }

  public static OutputStream into(OutputStream target) {
    return new FilterOutputStream(target) {
      @Override
      public void write(int value) throws IOException {
        out.write(of((byte) value));
      }
    };
  }

  /** Returns a view that does not close its source. */
  public static InputStream from(InputStream source) {
    return new BulkInput() {
      @Override
      public int read(byte[] target, int offset, int length) throws IOException {
        int count = source.read(target, offset, length);
        change(target, offset, offset + count);
        return count;
      }
    };
  }
}

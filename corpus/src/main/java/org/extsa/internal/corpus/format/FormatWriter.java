package org.extsa.internal.corpus.format;

import java.io.IOException;
import java.io.OutputStream;

/** Writes records in one format: UTF-8 and LF, however they were saved. */
@FunctionalInterface
public interface FormatWriter {
  /** Takes a record and writes nothing. */
  FormatWriter NONE =
      parts -> {
        parts.copyBefore(OutputStream.nullOutputStream());
        parts.copyText(OutputStream.nullOutputStream());
        parts.copyAfter(OutputStream.nullOutputStream());
      };

  /**
   * A document, and the bytes around it in its record. Those that exist are taken once, in order.
   */
  interface Parts {
    void copyBefore(OutputStream out) throws IOException;

    void copyText(OutputStream out) throws IOException;

    void copyAfter(OutputStream out) throws IOException;
  }

  void write(Parts parts) throws IOException;

  /** Returns a writer of the documents alone, each followed by {@code end}. */
  static FormatWriter endedBy(OutputStream out, byte... end) {
    return parts -> {
      parts.copyText(out);
      out.write(end);
    };
  }
}

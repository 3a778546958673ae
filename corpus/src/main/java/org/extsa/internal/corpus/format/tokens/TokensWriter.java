package org.extsa.internal.corpus.format.tokens;

import java.io.IOException;
import java.io.OutputStream;
import org.extsa.internal.corpus.format.FormatWriter;
import org.extsa.internal.corpus.records.Remains;

/** Writes each document with the separator that it had, before it or after it. */
final class TokensWriter implements FormatWriter {
  private final OutputStream out;
  private final byte[] separator;

  /** No separator has followed the last document, and the next file's first must not join it. */
  private boolean open;

  private TokensWriter(OutputStream out, byte[] separator) {
    this.out = out;
    this.separator = separator;
  }

  static FormatWriter of(Target target, OutputStream out) {
    byte[] separator = TokensReader.separator(target.documents(), target.symbols());
    return separator.length == 0 ? FormatWriter.bare(out) : new TokensWriter(out, separator);
  }

  @Override
  public void append(Remains remains) throws IOException {
    boolean leading = remains.notes().readNumber() == 1;
    while (remains.nextRecord()) {
      boolean ended = remains.notes().readNumber() == 1;
      if (remains.isKept()) {
        if (leading || open) {
          out.write(separator);
        }
        remains.copyNextText(out);
        if (ended) {
          out.write(separator);
        }
        open = !ended;
      }
    }
  }
}

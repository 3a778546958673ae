package org.extsa.internal.corpus.write;

import java.io.IOException;
import java.io.OutputStream;
import org.extsa.corpus.DocumentFormat;

/** Writes records in one format: UTF-8 and LF, however they were saved. */
@FunctionalInterface
public interface RecordEncoder {
  /** Takes a record and writes nothing. */
  RecordEncoder NONE =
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

  /**
   * Returns the encoder of a format without a table. {@code separator} ends a document of tokens.
   */
  static RecordEncoder of(DocumentFormat format, OutputStream out, byte[] separator) {
    return switch (format) {
      case JSONL -> new JsonLinesEncoder(out);
      case FASTA -> new FastaEncoder(out);
      case LINES -> endedBy(new byte[] {'\n'}, out);
      case TOKENS -> endedBy(separator, out);
      case TEXT, RAW -> parts -> parts.copyText(out);
      case CORPUS, DEDUP_TOOL -> throw new IllegalArgumentException(format + " has a table");
    };
  }

  private static RecordEncoder endedBy(byte[] end, OutputStream out) {
    return parts -> {
      parts.copyText(out);
      out.write(end);
    };
  }
}

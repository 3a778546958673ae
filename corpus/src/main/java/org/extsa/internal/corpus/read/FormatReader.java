package org.extsa.internal.corpus.read;

import java.io.IOException;
import java.io.OutputStream;
import org.extsa.internal.corpus.bytes.ByteScanner;

/** Reads the records of one file. */
abstract class FormatReader {
  final ByteScanner in;
  final DocumentSink sink;

  /** The line that is being read, or in a file without lines the document; from 1. */
  long line = 1;

  FormatReader(ByteScanner in, DocumentSink sink) {
    this.in = in;
    this.sink = sink;
  }

  /**
   * Reads a record into the sink, or returns false at the end.
   *
   * @throws BadRecordException after which {@link #skipRecord} lets it go on
   */
  abstract boolean next() throws IOException;

  void skipRecord() throws IOException {
    endLine();
  }

  /** Says where in the file the reader is. */
  String place() {
    return "line " + line;
  }

  /** Takes the rest of the line, and its end. */
  final void endLine() throws IOException {
    in.copyUntil(OutputStream.nullOutputStream(), '\n', '\n');
    line += in.read() < 0 ? 0 : 1;
  }

  /**
   * Takes line ends, blanks and the byte-order marks of joined files; returns the next byte or -1.
   */
  final int skipBlanks() throws IOException {
    while (true) {
      int next = in.peek(0);
      if (next == '\n' || next == ' ' || next == '\t') {
        line += next == '\n' ? 1 : 0;
        in.advance(1);
      } else if (next == 0xef && in.peek(1) == 0xbb && in.peek(2) == 0xbf) {
        in.advance(3);
      } else {
        return next;
      }
    }
  }
}

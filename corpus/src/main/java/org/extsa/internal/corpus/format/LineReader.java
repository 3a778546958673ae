package org.extsa.internal.corpus.format;

import java.io.IOException;
import org.extsa.internal.corpus.records.DocumentSink;
import org.extsa.internal.corpus.work.Spills;
import org.extsa.internal.io.bytes.ByteScanner;
import org.extsa.internal.io.bytes.FileOutput;

/** A {@link FormatReader} whose records are lines, so that threads can share a file in pieces. */
public interface LineReader {
  /** Returns the bytes of the records so far. */
  long taken();

  long line();

  /** Takes the next line unread, with its end, and says whether another may follow. */
  boolean copyLine(FileOutput piece) throws IOException;

  /** Returns a reader of some lines that were taken so, for another thread. */
  FormatReader ofPiece(
      ByteScanner lines, long firstLine, ByteScanner spare, Spills spills, DocumentSink sink);

  /** Takes over what the reader of a piece has learned of the file. */
  void absorb(FormatReader piece);
}

package org.extsa.internal.corpus.format.json;

import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.io.output.NullOutputStream;
import org.extsa.internal.corpus.format.DocumentFile;
import org.extsa.internal.corpus.format.FormatReader;
import org.extsa.internal.corpus.format.LineReader;
import org.extsa.internal.corpus.records.DocumentSink;
import org.extsa.internal.corpus.work.Spills;
import org.extsa.internal.io.BulkInput;
import org.extsa.internal.io.bytes.ByteScanner;
import org.extsa.internal.io.bytes.FileOutput;
import org.jspecify.annotations.Nullable;

/** Reads a JSON object a line, of a file or of a piece of it. */
final class JsonLinesReader extends ObjectReader implements LineReader {
  private final DocumentFile file;
  private final long maxRecordBytes;
  private boolean isPiece;
  private long taken;

  JsonLinesReader(
      DocumentFile file,
      ByteScanner in,
      ByteScanner spare,
      Spills spills,
      DocumentSink sink,
      long maxRecordBytes) {
    super(file, in, spare, spills, sink, maxRecordBytes);
    this.shape = "";
    this.file = file;
    this.maxRecordBytes = maxRecordBytes;
  }

  @Override
  public long line() {
    return line;
  }

  @Override
  public long taken() {
    return taken;
  }

  /** Of a line that is too long, it takes enough for the parser to say so. */
  @Override
  public boolean copyLine(FileOutput piece) throws IOException {
    long start = piece.position();
    for (int count; in.lookAhead(1) > 0 && (count = in.countUntil('\n', '\n')) > 0; ) {
      in.copy(
          piece.position() - start > 2 * maxRecordBytes ? NullOutputStream.INSTANCE : piece, count);
    }
    if (in.read() < 0) {
      return false;
    }
    piece.write('\n');
    line++;
    return true;
  }

  @Override
  public FormatReader ofPiece(
      ByteScanner lines, long firstLine, ByteScanner spare, Spills spills, DocumentSink into) {
    JsonLinesReader piece = new JsonLinesReader(file, lines, spare, spills, into, maxRecordBytes);
    piece.line = firstLine;
    piece.isPiece = true;
    return piece;
  }

  @Override
  public void absorb(FormatReader piece) {
    finder().absorb(((JsonLinesReader) piece).finder());
  }

  @Override
  @Nullable InputStream openRecord() throws IOException {
    if (skipBlanks() >= 0) {
      return new Line();
    } else if (!isPiece) {
      finder().requireAllSeen();
    }
    return null;
  }

  private final class Line extends BulkInput {
    /** The bytes that are known to come before the line's end. */
    private int known;

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
      if (known == 0 && (in.lookAhead(1) == 0 || (known = in.countUntil('\n', '\n')) == 0)) {
        return -1;
      }
      int count = in.read(target, offset, Math.min(length, known));
      known -= count;
      taken += count;
      return count;
    }
  }
}

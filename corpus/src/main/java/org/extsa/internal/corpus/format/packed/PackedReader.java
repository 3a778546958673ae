package org.extsa.internal.corpus.format.packed;

import java.io.IOException;
import java.io.OutputStream;
import org.extsa.corpus.Layout;
import org.extsa.internal.corpus.format.FormatReader;
import org.extsa.internal.corpus.packed.PackWriter;
import org.extsa.internal.corpus.records.DocumentSink;
import org.extsa.internal.io.bytes.BrokenInputException;
import org.extsa.internal.io.bytes.ByteScanner;

/** Reads the documents of a packed file by its table of 8-byte starts. */
final class PackedReader extends FormatReader {
  private final ByteScanner table;
  private final int symbolBytes;
  private final int unitBytes;
  private final int headerBytes;
  private final int trailerBytes;

  private long position;

  PackedReader(
      ByteScanner in, DocumentSink sink, ByteScanner table, Layout layout, int symbolBytes) {
    super(in, sink);
    this.unit = "document";
    boolean ours = layout == Layout.EXTSA;
    this.table = table;
    this.unitBytes = ours ? symbolBytes : 1;
    this.headerBytes = ours ? 0 : PackWriter.TOOL_HEADER_BYTES;
    this.trailerBytes = ours ? symbolBytes : 0;
    this.symbolBytes = symbolBytes;
  }

  @Override
  public boolean next() throws IOException {
    if (line == 1 && nextStart() != 0) {
      throw misfit();
    } else if (table.peek(0) < 0) {
      if (in.peek(0) >= 0) {
        throw misfit();
      }
      return false;
    }
    long size = nextStart() - position;
    long textBytes = size - headerBytes - trailerBytes;
    OutputStream nowhere = OutputStream.nullOutputStream();
    if (textBytes < 0
        || textBytes % symbolBytes != 0
        || (headerBytes > 0 && (in.peek(0) & in.peek(1)) != 0xff)
        || in.copy(nowhere, headerBytes)
                + in.copy(sink.begin(), textBytes)
                + in.copy(nowhere, trailerBytes)
            != size) {
      throw misfit();
    }
    position += size;
    commitRecord(line++);
    return true;
  }

  private long nextStart() throws IOException {
    if (table.lookAhead(Long.BYTES) < Long.BYTES) {
      throw misfit();
    }
    return table.readFixed(Long.BYTES) * unitBytes;
  }

  private static IOException misfit() {
    return new BrokenInputException("the table of documents does not fit the file");
  }
}

package org.extsa.internal.corpus.format.tokens;

import java.io.IOException;
import java.io.OutputStream;
import org.extsa.internal.corpus.format.DocumentFile;
import org.extsa.internal.corpus.format.FormatReader;
import org.extsa.internal.corpus.records.DocumentSink;
import org.extsa.internal.io.bytes.ByteScanner;
import org.extsa.internal.io.bytes.Region;
import org.extsa.internal.io.bytes.Tape;

/**
 * Reads the sequences of each record. The notes are the tokens' type, and for each sequence whether
 * it ends with the separator, which then stays out of its document and so is never cut.
 */
final class MegatronReader extends FormatReader {
  private final MegatronIndex index;
  private final Tape lengths;
  private final Tape offsets;
  private final Tape records;
  private final byte[] separator;
  private final int symbolBytes;
  private final long dataBytes;
  private long sequence;
  private long offset;

  MegatronReader(DocumentFile file, DocumentSink sink, Region table) throws IOException {
    super(file.buffers().recoded(), sink);
    this.unit = "document";
    this.index = MegatronIndex.read(file, table);
    this.lengths = from(table, MegatronIndex.HEADER_BYTES);
    this.offsets = from(table, index.offsetsAt());
    this.records = from(table, index.recordsAt());
    this.separator = TokensReader.separator(file.documents(), file.symbols());
    this.symbolBytes = file.symbols().bytes();
    this.dataBytes = file.storage().statFile(file.path()).size();
    in.open(index.type().decoding(file, file.buffers().stored(), dataBytes / index.type().bytes()));
    if (records.readFixed(Long.BYTES) != 0) {
      throw MegatronIndex.misfit();
    }
    note(index.code());
  }

  private static Tape from(Region table, long start) throws IOException {
    return table.slice(start, table.size() - start).open(ByteScanner.HEAD_BYTES);
  }

  @Override
  public boolean next() throws IOException {
    if (line > index.records()) {
      if (sequence != index.sequences() || offset != dataBytes) {
        throw MegatronIndex.misfit();
      }
      return false;
    }
    long end = records.readFixed(Long.BYTES);
    if (end < sequence || end > index.sequences()) {
      throw MegatronIndex.misfit();
    }
    for (; sequence < end; sequence++) {
      readSequence();
    }
    sink.endRecord(line++);
    return true;
  }

  private void readSequence() throws IOException {
    long length = lengths.readFixed(Integer.BYTES);
    long end = offset + length * index.type().bytes();
    if (offsets.readFixed(Long.BYTES) != offset || end > dataBytes) {
      throw MegatronIndex.misfit();
    }
    OutputStream text = sink.begin();
    in.copy(text, Math.max(0, length - 1) * symbolBytes);
    boolean separated = length > 0 && separator.length > 0 && in.startsWith(separator);
    in.copy(separated ? OutputStream.nullOutputStream() : text, Math.min(1, length) * symbolBytes);
    note(separated ? 1 : 0);
    sink.commit();
    offset = end;
  }
}

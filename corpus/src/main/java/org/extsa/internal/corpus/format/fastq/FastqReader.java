package org.extsa.internal.corpus.format.fastq;

import java.io.IOException;
import java.io.OutputStream;
import org.apache.commons.io.output.NullOutputStream;
import org.extsa.internal.corpus.format.BadRecordException;
import org.extsa.internal.corpus.format.DocumentFile;
import org.extsa.internal.corpus.format.SequenceReader;
import org.extsa.internal.corpus.records.DocumentSink;
import org.extsa.internal.io.bytes.ByteScanner;
import org.jspecify.annotations.Nullable;

/** Reads a header, bases, a line that starts with +, and as many qualities. Both may be wrapped. */
final class FastqReader extends SequenceReader {
  FastqReader(ByteScanner in, DocumentSink sink, @Nullable DocumentFile file) {
    super(in, sink, file);
  }

  @Override
  public boolean next() throws IOException {
    int first = skipBlanks();
    if (first < 0) {
      return false;
    } else if (first != '@') {
      throw new BadRecordException("is no header of a read, which starts with @");
    }
    long start = line;
    readHeader();
    OutputStream sequence = sink.begin();
    long bases = 0;
    for (int next; (next = in.peek(0)) != '+'; ) {
      if (next < 0 || next == '@') {
        throw new BadRecordException("a read ends before its qualities");
      }
      bases += copyLine(sequence);
    }
    noteLine(NullOutputStream.INSTANCE);
    long qualities = 0;
    // A line of qualities may start with @, so only their number tells where they end.
    while (qualities < bases && in.peek(0) >= 0) {
      qualities += copyLine(notes());
    }
    if (qualities != bases) {
      throw new BadRecordException(
          "the read from line %d has %d bases, and not as many qualities".formatted(start, bases));
    }
    commitRecord(start);
    return true;
  }

  /** Takes a line, and writes it without blanks. */
  private long copyLine(OutputStream out) throws IOException {
    long count = in.copyUntil(out, '\n', ' ');
    while (in.peek(0) == ' ') {
      in.advance(1);
      count += in.copyUntil(out, '\n', ' ');
    }
    endLine();
    return count;
  }

  @Override
  public void skipRecord() throws IOException {
    while (in.peek(0) >= 0 && in.peek(0) != '@') {
      endLine();
    }
  }
}

package org.extsa.internal.corpus.format.fasta;

import java.io.IOException;
import java.io.OutputStream;
import org.extsa.internal.corpus.format.BadRecordException;
import org.extsa.internal.corpus.format.FormatReader;
import org.extsa.internal.corpus.records.DocumentSink;
import org.extsa.internal.io.bytes.ByteScanner;
import org.extsa.internal.io.bytes.FileOutput;
import org.jspecify.annotations.Nullable;

/** Reads a header and its sequence, without the line ends, blanks and comment lines in that. */
final class FastaReader extends FormatReader {
  private final @Nullable FileOutput spill;

  /** The spill may be null if the sink keeps no notes. */
  FastaReader(ByteScanner in, DocumentSink sink, @Nullable FileOutput spill) {
    super(in, sink);
    this.shape = "";
    this.spill = spill;
  }

  @Override
  public boolean next() throws IOException {
    int first = skipComments();
    if (first < 0) {
      return false;
    } else if (first != '>') {
      throw new BadRecordException("comes before any header, which starts with >");
    }
    long headerLine = line;
    readHeader(spill);
    OutputStream sequence = sink.begin();
    for (int next; (next = skipComments()) >= 0 && next != '>'; ) {
      copyLine(sequence);
    }
    commitRecord(headerLine);
    return true;
  }

  private int skipComments() throws IOException {
    while (skipBlanks() == ';') {
      endLine();
    }
    return in.peek(0);
  }

  private void copyLine(OutputStream sequence) throws IOException {
    for (int next; (next = in.read()) >= 0; ) {
      if (next == '\n') {
        line++;
        return;
      } else if (next != ' ' && next != '\t') {
        sequence.write(next);
      }
    }
  }
}

package org.extsa.internal.corpus.format.fasta;

import java.io.IOException;
import java.io.OutputStream;
import org.extsa.internal.corpus.format.BadRecordException;
import org.extsa.internal.corpus.format.DocumentFile;
import org.extsa.internal.corpus.format.SequenceReader;
import org.extsa.internal.corpus.records.DocumentSink;
import org.extsa.internal.corpus.records.SequenceAlphabet;
import org.extsa.internal.io.bytes.ByteScanner;
import org.jspecify.annotations.Nullable;

/**
 * Reads a header and its sequence, without the line ends, blanks and comment lines in that. The
 * notes are the header, and the letter that masks the sequence.
 */
final class FastaReader extends SequenceReader {
  /** Letters that are no bases. */
  static final String AMINO_ACIDS = "EFILPQ";

  /** Those of either case, as bits by their lowest five. */
  private static final int AMINO_BITS = AMINO_ACIDS.chars().map(letter -> 1 << letter).sum();

  private final SequenceAlphabet alphabet;
  private int letters;

  FastaReader(
      ByteScanner in, DocumentSink sink, @Nullable DocumentFile file, SequenceAlphabet alphabet) {
    super(in, sink, file);
    this.alphabet = alphabet;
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
    readHeader();
    OutputStream sequence = sink.begin();
    letters = 0;
    for (int next; (next = skipComments()) >= 0 && next != '>'; ) {
      copyLine(sequence);
    }
    note(((letters & AMINO_BITS) != 0 ? SequenceAlphabet.PROTEINS : alphabet).gap());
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
        letters |= next >= 'A' ? 1 << next : 0;
      }
    }
  }
}

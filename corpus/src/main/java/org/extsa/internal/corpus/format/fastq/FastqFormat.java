package org.extsa.internal.corpus.format.fastq;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.extsa.corpus.DocumentFormat;
import org.extsa.internal.corpus.format.DocumentFile;
import org.extsa.internal.corpus.format.Format;
import org.extsa.internal.corpus.format.FormatReader;
import org.extsa.internal.corpus.format.FormatWriter;
import org.extsa.internal.corpus.records.DocumentSink;
import org.extsa.internal.corpus.records.Remains;
import org.extsa.internal.corpus.records.SequenceAlphabet;
import org.extsa.internal.io.bytes.ByteScanner;

/** A document for each read. Its notes are its first line, its third, and its qualities. */
public final class FastqFormat extends Format {
  /** A long read may fill all that is looked at. */
  private static final Pattern START =
      Pattern.compile(
          "\\s*@[^\\r\\n]*+[\\r\\n]++(?:(?:[ACGTUN.][A-Za-z.*\\r\\n-]*+|[acgtunACGTUN\\r\\n]*+)(?<=[\\r\\n])\\+|[A-Za-z]{1000,}+[\\r\\n]*\\z)");

  public FastqFormat() {
    super(DocumentFormat.FASTQ, ".fastq .fq", Trait.IN_PIECES, Trait.BASES, Trait.EMPTY_PATTERNS);
  }

  @Override
  public Likeness likeness(Path file, String start, String field) {
    return START.matcher(start).lookingAt() ? Likeness.CERTAIN : Likeness.NONE;
  }

  @Override
  public FormatReader reader(DocumentFile file, DocumentSink sink) throws IOException {
    return new FastqReader(file.text(true), sink, file);
  }

  @Override
  public FormatReader streamReader(ByteScanner lines, DocumentSink sink) {
    return new FastqReader(lines, sink, null);
  }

  @Override
  public FormatWriter writer(FormatWriter.Target target) {
    return remains -> {
      while (remains.nextRecord()) {
        for (int mate = 0; mate < remains.documents(); mate++) {
          writeRead(remains, remains.ifKept(mate == 0 ? target.out() : target.companion()));
        }
      }
    };
  }

  private static void writeRead(Remains remains, OutputStream out) throws IOException {
    remains.notes().copyPiece(out);
    out.write('\n');
    FormatWriter.nextSequence(remains, "@+");
    remains.copySequence(out, SequenceAlphabet.BASES.gap());
    out.write('\n');
    remains.notes().copyPiece(out);
    out.write('\n');
    remains.copyAlike(remains.notes(), out);
    out.write('\n');
  }
}

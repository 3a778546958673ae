package org.extsa.internal.corpus.format.fastq;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.regex.Pattern;
import org.extsa.corpus.DocumentFormat;
import org.extsa.internal.corpus.format.DocumentFile;
import org.extsa.internal.corpus.format.DocumentSink;
import org.extsa.internal.corpus.format.Format;
import org.extsa.internal.corpus.format.FormatReader;
import org.extsa.internal.corpus.format.FormatWriter;
import org.extsa.internal.io.bytes.ByteScanner;

/** A document for each read. Its notes are its first line, its third, and its qualities. */
public final class FastqFormat implements Format {
  /** A long read may fill all that is looked at. */
  private static final Pattern START =
      Pattern.compile(
          "\\s*@[^\\r\\n]*+[\\r\\n]++(?:[A-Za-z.*\\r\\n-]*+(?<=[\\r\\n])\\+|[A-Za-z]{1000,}+[\\r\\n]*\\z)");

  @Override
  public DocumentFormat name() {
    return DocumentFormat.FASTQ;
  }

  @Override
  public List<String> extensions() {
    return List.of(".fastq", ".fq");
  }

  @Override
  public boolean fitsContent(DocumentFile file) throws IOException {
    return file.startsWithText(START);
  }

  @Override
  public boolean holdsBases() {
    return true;
  }

  @Override
  public boolean writesInPieces() {
    return true;
  }

  @Override
  public FormatReader reader(DocumentFile file, DocumentSink sink) throws IOException {
    return new FastqReader(file.text(true), sink, file.spills().first());
  }

  @Override
  public FormatReader streamReader(ByteScanner lines, DocumentSink sink) {
    return new FastqReader(lines, sink, null);
  }

  @Override
  public FormatWriter writer(FormatWriter.Target target) {
    return remains -> {
      while (remains.nextRecord()) {
        OutputStream out = remains.ifKept(target.out());
        remains.notes().copyPiece(out);
        out.write('\n');
        remains.copyNextText(out);
        out.write('\n');
        remains.notes().copyPiece(out);
        out.write('\n');
        remains.copyAlike(remains.notes(), out);
        out.write('\n');
      }
    };
  }
}

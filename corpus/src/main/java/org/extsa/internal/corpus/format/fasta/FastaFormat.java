package org.extsa.internal.corpus.format.fasta;

import java.io.IOException;
import java.io.OutputStream;
import java.util.regex.Pattern;
import org.extsa.SymbolType;
import org.extsa.corpus.DocumentFormat;
import org.extsa.corpus.Documents;
import org.extsa.internal.corpus.format.DocumentFile;
import org.extsa.internal.corpus.format.DocumentSink;
import org.extsa.internal.corpus.format.Format;
import org.extsa.internal.corpus.format.FormatReader;
import org.extsa.internal.corpus.format.FormatWriter;

/** A document for each sequence. */
public final class FastaFormat implements Format {
  private static final Pattern START =
      Pattern.compile("\\s*>[^\\r\\n]*[\\r\\n]+[A-Za-z*-]+([\\r\\n]|$)");

  @Override
  public DocumentFormat name() {
    return DocumentFormat.FASTA;
  }

  @Override
  public boolean isDeclared(DocumentFile file) {
    return file.hasExtension(".fasta", ".fa", ".fna", ".faa", ".ffn", ".fas");
  }

  @Override
  public boolean fitsContent(DocumentFile file) throws IOException {
    return file.startsWithText(START);
  }

  @Override
  public FormatReader reader(DocumentFile file, DocumentSink sink) throws IOException {
    return new FastaReader(file.text(true), sink, file.buffers().record());
  }

  @Override
  public FormatWriter writer(OutputStream out, Documents documents, SymbolType symbols) {
    return new FastaWriter(out);
  }
}

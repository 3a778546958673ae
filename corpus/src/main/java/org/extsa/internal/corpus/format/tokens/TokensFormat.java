package org.extsa.internal.corpus.format.tokens;

import java.io.IOException;
import java.io.OutputStream;
import org.extsa.SymbolType;
import org.extsa.corpus.DocumentFormat;
import org.extsa.corpus.Documents;
import org.extsa.internal.corpus.format.DocumentFile;
import org.extsa.internal.corpus.format.DocumentSink;
import org.extsa.internal.corpus.format.Format;
import org.extsa.internal.corpus.format.FormatReader;
import org.extsa.internal.corpus.format.FormatWriter;
import org.extsa.internal.corpus.format.WholeReader;

/** Symbols of the options' type: one document, or those that a separator ends. */
public final class TokensFormat implements Format {
  @Override
  public DocumentFormat name() {
    return DocumentFormat.TOKENS;
  }

  @Override
  public boolean isDeclared(DocumentFile file) {
    return file.symbols() != SymbolType.U8;
  }

  @Override
  public FormatReader reader(DocumentFile file, DocumentSink sink) throws IOException {
    byte[] separator = separator(file.documents(), file.symbols());
    return separator.length > 0
        ? new TokensReader(file.content(), sink, separator)
        : new WholeReader(file.content(), sink, file.symbols().bytes());
  }

  @Override
  public FormatWriter writer(OutputStream out, Documents documents, SymbolType symbols) {
    return FormatWriter.endedBy(out, separator(documents, symbols));
  }

  private static byte[] separator(Documents documents, SymbolType symbols) {
    return symbols.encode(documents.separator().stream().toArray());
  }

  @Override
  public boolean joins(Documents documents) {
    return documents.separator().isPresent();
  }

  @Override
  public boolean hasCharacters() {
    return false;
  }
}

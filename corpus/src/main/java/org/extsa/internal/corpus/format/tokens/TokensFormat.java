package org.extsa.internal.corpus.format.tokens;

import java.io.IOException;
import org.extsa.corpus.DocumentFormat;
import org.extsa.internal.corpus.format.DocumentFile;
import org.extsa.internal.corpus.format.Format;
import org.extsa.internal.corpus.format.FormatReader;
import org.extsa.internal.corpus.format.FormatWriter;
import org.extsa.internal.corpus.format.WholeReader;
import org.extsa.internal.corpus.records.DocumentSink;

/** Symbols of the options' type: one document, or those that a separator parts. */
public final class TokensFormat extends Format {
  public TokensFormat() {
    super(DocumentFormat.TOKENS, "", Trait.TOKENS);
  }

  @Override
  public FormatReader reader(DocumentFile file, DocumentSink sink) throws IOException {
    byte[] separator = TokensReader.separator(file.documents(), file.symbols());
    return separator.length > 0
        ? new TokensReader(file.content(), sink, separator, file.endsWith(separator), "")
        : new WholeReader(file.content(), sink, file.symbols().bytes());
  }

  @Override
  public FormatWriter writer(FormatWriter.Target target) {
    return TokensWriter.of(target, target.out());
  }
}

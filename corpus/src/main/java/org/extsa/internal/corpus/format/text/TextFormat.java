package org.extsa.internal.corpus.format.text;

import java.io.IOException;
import org.extsa.corpus.DocumentFormat;
import org.extsa.internal.corpus.format.DocumentFile;
import org.extsa.internal.corpus.format.Format;
import org.extsa.internal.corpus.format.FormatReader;
import org.extsa.internal.corpus.format.FormatWriter;
import org.extsa.internal.corpus.format.WholeReader;
import org.extsa.internal.corpus.records.DocumentSink;

/** One document of text, in which a lone CR is content. */
public final class TextFormat extends Format {

  public TextFormat() {
    super(DocumentFormat.TEXT, "", Trait.TAKES_ANYTHING, Trait.NO_RECORDS);
  }

  @Override
  public FormatReader reader(DocumentFile file, DocumentSink sink) throws IOException {
    return new WholeReader(file.plainText(), sink, 1);
  }

  @Override
  public FormatWriter writer(FormatWriter.Target target) {
    return FormatWriter.bare(target.out());
  }
}

package org.extsa.internal.corpus.format.raw;

import java.io.IOException;
import org.extsa.corpus.DocumentFormat;
import org.extsa.internal.corpus.format.DocumentFile;
import org.extsa.internal.corpus.format.Format;
import org.extsa.internal.corpus.format.FormatReader;
import org.extsa.internal.corpus.format.FormatWriter;
import org.extsa.internal.corpus.format.WholeReader;
import org.extsa.internal.corpus.records.DocumentSink;

/** One document of any bytes. */
public final class RawFormat extends Format {

  public RawFormat() {
    super(DocumentFormat.RAW, "", Trait.TAKES_ANYTHING, Trait.NO_RECORDS, Trait.ANY_BYTES);
  }

  @Override
  public FormatReader reader(DocumentFile file, DocumentSink sink) throws IOException {
    return new WholeReader(file.content(), sink, file.symbols().bytes());
  }

  @Override
  public FormatWriter writer(FormatWriter.Target target) {
    return FormatWriter.bare(target.out());
  }
}

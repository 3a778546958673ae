package org.extsa.internal.corpus.format.text;

import java.io.IOException;
import java.util.regex.Pattern;
import org.extsa.corpus.DocumentFormat;
import org.extsa.internal.corpus.format.DocumentFile;
import org.extsa.internal.corpus.format.Format;
import org.extsa.internal.corpus.format.FormatReader;
import org.extsa.internal.corpus.format.FormatWriter;
import org.extsa.internal.corpus.format.WholeReader;
import org.extsa.internal.corpus.records.DocumentSink;

/** One document of text, in which a lone CR is content. */
public final class TextFormat extends Format {
  private static final Pattern ANYTHING = Pattern.compile("");

  public TextFormat() {
    super(DocumentFormat.TEXT, "", Trait.TAKES_ANYTHING, Trait.NO_RECORDS);
  }

  @Override
  public boolean fitsContent(DocumentFile file) throws IOException {
    return file.startsWithText(ANYTHING);
  }

  @Override
  public FormatReader reader(DocumentFile file, DocumentSink sink) throws IOException {
    return new WholeReader(file.text(false), sink, 1);
  }

  @Override
  public FormatWriter writer(FormatWriter.Target target) {
    return FormatWriter.bare(target.out());
  }
}

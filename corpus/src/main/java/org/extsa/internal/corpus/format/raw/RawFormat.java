package org.extsa.internal.corpus.format.raw;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.util.regex.Pattern;
import org.extsa.corpus.DocumentFormat;
import org.extsa.corpus.Documents;
import org.extsa.internal.corpus.format.DocumentFile;
import org.extsa.internal.corpus.format.DocumentSink;
import org.extsa.internal.corpus.format.Format;
import org.extsa.internal.corpus.format.FormatReader;
import org.extsa.internal.corpus.format.WholeReader;

/** One document of any bytes. */
public final class RawFormat implements Format {
  /** Parquet, Arrow, zip and tar, whose bytes nobody means to deduplicate. */
  private static final Pattern CONTAINER =
      Pattern.compile("PAR1|ARROW1|PK\\x03\\x04|.{257}ustar", Pattern.DOTALL);

  @Override
  public DocumentFormat name() {
    return DocumentFormat.RAW;
  }

  @Override
  public boolean fitsContent(DocumentFile file) throws IOException {
    if (CONTAINER
        .matcher(new String(file.content().head(), StandardCharsets.ISO_8859_1))
        .lookingAt()) {
      throw new FileSystemException(
          file.path().toString(),
          null,
          "is Parquet, Arrow, zip or tar; convert or unpack it, or give the format raw");
    }
    return true;
  }

  @Override
  public FormatReader reader(DocumentFile file, DocumentSink sink) throws IOException {
    return new WholeReader(file.content(), sink, file.symbols().bytes());
  }

  @Override
  public boolean joins(Documents documents) {
    return false;
  }

  @Override
  public boolean hasCharacters() {
    return false;
  }
}

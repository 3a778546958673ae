package org.extsa.internal.corpus.format.text;

import java.io.IOException;
import org.extsa.corpus.DocumentFormat;
import org.extsa.internal.corpus.format.DocumentFile;
import org.extsa.internal.corpus.format.Format;
import org.extsa.internal.corpus.format.FormatReader;
import org.extsa.internal.corpus.format.FormatWriter;
import org.extsa.internal.corpus.records.DocumentSink;

/** A document for each line that is not empty. Nothing tells it from text but the user. */
public final class LinesFormat extends Format {
  public LinesFormat() {
    super(DocumentFormat.LINES, "", Trait.IN_PIECES, Trait.NO_RECORDS);
  }

  @Override
  public FormatReader reader(DocumentFile file, DocumentSink sink) throws IOException {
    return new FormatReader(file.text(false), sink) {
      {
        shape = "";
      }

      @Override
      public boolean next() throws IOException {
        for (; in.peek(0) == '\n'; line++) {
          in.advance(1);
        }
        if (in.peek(0) < 0) {
          return false;
        }
        in.copyUntil(sink.begin(), '\n', '\n');
        commitRecord(line);
        return true;
      }
    };
  }

  @Override
  public FormatWriter writer(FormatWriter.Target target) {
    return FormatWriter.endedBy(target.out(), (byte) '\n');
  }
}

package org.extsa.internal.corpus.format.text;

import java.io.IOException;
import java.io.OutputStream;
import org.extsa.corpus.DocumentFormat;
import org.extsa.internal.corpus.format.DocumentFile;
import org.extsa.internal.corpus.format.Format;
import org.extsa.internal.corpus.format.Format.Trait;
import org.extsa.internal.corpus.format.FormatReader;
import org.extsa.internal.corpus.format.FormatWriter;
import org.extsa.internal.corpus.records.DocumentSink;
import org.extsa.internal.io.BulkOutput;

/** A document for each line that is not empty. Nothing tells it from text but the user. */
public final class LinesFormat extends Format {
  public LinesFormat() {
    super(DocumentFormat.LINES, "", Trait.IN_PIECES, Trait.NO_RECORDS);
  }

  @Override
  public FormatReader reader(DocumentFile file, DocumentSink sink) throws IOException {
    return new FormatReader(file.plainText(), sink) {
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
    Line line = new Line(target.out());
    return remains -> {
      while (remains.nextRecord()) {
        remains.copyNextText(line);
        line.end(remains.ifKept(target.out()));
      }
    };
  }

  /** A line that ends with CR needs CRLF after it, or its own would be read as part of its end. */
  private static final class Line extends BulkOutput {
    private final OutputStream out;
    private boolean endsWithReturn;

    Line(OutputStream out) {
      this.out = out;
    }

    @Override
    public void write(byte[] source, int offset, int length) throws IOException {
      out.write(source, offset, length);
      endsWithReturn = length == 0 ? endsWithReturn : source[offset + length - 1] == '\r';
    }

    void end(OutputStream target) throws IOException {
      if (endsWithReturn) {
        target.write('\r');
      }
      target.write('\n');
      endsWithReturn = false;
    }
  }
}

package org.extsa.internal.corpus.format.tokens;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.io.output.CountingOutputStream;
import org.extsa.SymbolType;
import org.extsa.corpus.DocumentFormat;
import org.extsa.internal.corpus.codec.Codec;
import org.extsa.internal.corpus.format.DocumentFile;
import org.extsa.internal.corpus.format.Format;
import org.extsa.internal.corpus.format.FormatReader;
import org.extsa.internal.corpus.format.FormatWriter;
import org.extsa.internal.corpus.format.WholeReader;
import org.extsa.internal.corpus.records.DocumentSink;
import org.extsa.internal.corpus.records.Remains;
import org.extsa.internal.io.BulkInput;
import org.extsa.internal.io.bytes.BrokenInputException;
import org.extsa.internal.io.bytes.ByteScanner;
import org.extsa.internal.io.bytes.FileOutput;
import org.extsa.internal.io.storage.Storage;

/** A NumPy array of tokens. Its notes are its type, and then those of bare tokens. */
public final class NpyFormat extends Format {
  private static final Pattern START = Pattern.compile(NpyHeader.MAGIC);

  public NpyFormat() {
    super(DocumentFormat.NPY, ".npy", Trait.HEADER, Trait.TOKENS);
  }

  @Override
  public boolean hasSignature(DocumentFile file) throws IOException {
    return file.startsWithBytes(START);
  }

  /** Some tools give bare tokens this extension, so it counts only if their type is not known. */
  @Override
  public boolean isDeclared(DocumentFile file) {
    return file.hasExtension(".npy") && file.symbols() == SymbolType.U8;
  }

  @Override
  public SymbolType symbolsOf(DocumentFile file) throws IOException {
    return NpyHeader.read(file).type().symbols();
  }

  @Override
  public boolean statesSymbols(Storage storage, Path file) {
    return Codec.plainName(file.toString()).endsWith(".npy");
  }

  @Override
  public FormatReader reader(DocumentFile file, DocumentSink sink) throws IOException {
    NpyHeader header = NpyHeader.read(file);
    FileOutput notes = sink.notes();
    byte[] separator = TokensReader.separator(file.documents(), file.symbols());
    if (header.shape().size() > 1) {
      if (notes != null) {
        throw file.refusal(
            "has rows of one length, which cuts would not keep; flatten it, with a separator after each row");
      }
      return new Rows(file, sink, header, separator);
    }
    if (notes != null) {
      notes.writeString(header.descr());
    }
    ByteScanner tokens = tokens(file, header, header.shape().get(0));
    return separator.length == 0
        ? new WholeReader(tokens, sink, file.symbols().bytes())
        : new TokensReader(
            tokens,
            sink,
            separator,
            file.endsWith(header.type().encode(file.documents().separator().orElseThrow())),
            null);
  }

  private static ByteScanner tokens(DocumentFile file, NpyHeader header, long count)
      throws IOException {
    InputStream end =
        new BulkInput() {
          @Override
          public int read(byte[] target, int offset, int length) throws IOException {
            if (file.content().peek(0) >= 0) {
              throw new BrokenInputException("has more after its array");
            }
            return -1;
          }
        };
    return file.buffers()
        .recoded()
        .open(new SequenceInputStream(header.type().decoding(file, file.content(), count), end));
  }

  /** A record for each row, which a separator may part further. */
  private static final class Rows extends FormatReader {
    private final long rows;
    private final long rowBytes;
    private final byte[] separator;

    Rows(DocumentFile file, DocumentSink sink, NpyHeader header, byte[] separator)
        throws IOException {
      super(tokens(file, header, product(header.shape().get(0), header.shape().get(1))), sink);
      this.rows = header.shape().get(0);
      this.rowBytes = header.shape().get(1) * file.symbols().bytes();
      this.separator = separator;
      this.unit = "row";
    }

    @Override
    public boolean next() throws IOException {
      if (line > rows || rowBytes == 0) {
        return in.peek(0) >= 0;
      }
      OutputStream text = sink.begin();
      for (long left = rowBytes; left > 0; ) {
        long plain = separator.length == 0 ? left : plainBytes(left);
        left -= in.copy(text, plain);
        if (plain == 0) {
          in.advance(separator.length);
          left -= separator.length;
          sink.commit();
          text = sink.begin();
        }
      }
      commitRecord(line++);
      return true;
    }

    private long plainBytes(long most) throws IOException {
      in.lookAhead(separator.length);
      return Math.min(most, in.countUntil(separator));
    }
  }

  private static long product(long first, long second) {
    return Math.multiplyHigh(first, second) != 0 || first * second < 0
        ? Long.MAX_VALUE
        : first * second;
  }

  @Override
  public FormatWriter writer(FormatWriter.Target target) {
    return remains -> {
      String descr = remains.notes().readString();
      Remains.Place start = remains.place();
      CountingOutputStream counter = new CountingOutputStream(OutputStream.nullOutputStream());
      TokensWriter.of(target, counter).append(remains);
      remains.moveTo(start);
      NpyHeader header =
          new NpyHeader(descr, List.of(counter.getByteCount() / target.symbols().bytes()));
      header.write(target.out());
      TokensWriter.of(target, header.type().encoding(target.out(), target.symbols()))
          .append(remains);
    };
  }
}

package org.extsa.internal.corpus.format.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import de.siegmar.fastcsv.reader.RecordType;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.extsa.internal.corpus.format.Damage;
import org.jspecify.annotations.Nullable;

/** The rows of a table, as FastCSV parses them. */
final class Rows extends CsvCallbackHandler<Row> {
  /** What a cell takes beside its bytes. */
  static final int CELL_BYTES = 16;

  /** The parser's buffer also holds what it has read beyond a cell. */
  private static final int READ_AHEAD = 32 << 10;

  /** No byte is this character, so it turns quoting off. */
  private static final char NO_QUOTE = 0xffff;

  private final Iterator<Row> rows;
  private final int maxRowBytes;
  private Row row = new Row(1, List.of(), new BitSet());
  private long rowBytes;

  /** The text is not a table in this dialect, or a row is too long. */
  static final class MalformedException extends IOException {
    private static final long serialVersionUID = 1;

    MalformedException(Throwable cause) {
      super(cause);
    }
  }

  Rows(InputStream utf8, Dialect dialect, int maxRowBytes) {
    this.maxRowBytes = maxRowBytes;
    this.rows =
        CsvReader.builder()
            .fieldSeparator(dialect.separator())
            .quoteCharacter(dialect.quotes() ? '"' : NO_QUOTE)
            .skipEmptyLines(false)
            .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
            .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
            .allowUnclosedQuote(false)
            .maxBufferSize(maxRowBytes + READ_AHEAD)
            .build(this, new InputStreamReader(dialect.standard(utf8), ISO_8859_1))
            .iterator();
  }

  /** Returns the next row, or null at the end. */
  @Nullable Row next() throws IOException {
    try {
      return rows.hasNext() ? rows.next() : null;
    } catch (UncheckedIOException e) {
      throw Damage.of("text", e);
    } catch (CsvParseException e) {
      if (e.getCause() instanceof CancellationException cancelled) {
        throw cancelled;
      }
      throw new MalformedException(e);
    }
  }

  /** Returns the line on which the latest row starts. */
  long line() {
    return row.line();
  }

  @Override
  protected void beginRecord(long line) {
    row = new Row(line, new ArrayList<>(), new BitSet());
    rowBytes = 0;
  }

  @Override
  protected void addField(char[] buffer, int offset, int length, boolean quoted) {
    rowBytes += length + CELL_BYTES;
    if (rowBytes > maxRowBytes) {
      throw new CsvParseException("the row is too long");
    }
    row.quoted().set(row.cells().size(), quoted);
    row.cells().add(new String(buffer, offset, length));
  }

  @Override
  protected void setComment(char[] buffer, int offset, int length) {
    throw new IllegalStateException("comments are turned off");
  }

  @Override
  protected void setEmpty() {}

  @Override
  protected RecordType getRecordType() {
    return RecordType.DATA;
  }

  @Override
  protected int getFieldCount() {
    return row.cells().size();
  }

  @Override
  protected Row buildRecord() {
    return row;
  }
}

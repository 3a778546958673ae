package org.extsa.internal.corpus.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOBiConsumer;
import org.apache.commons.io.output.NullOutputStream;
import org.extsa.internal.corpus.codec.Encodings;
import org.extsa.internal.corpus.records.DocumentSink;
import org.extsa.internal.io.bytes.BrokenInputException;
import org.extsa.internal.io.bytes.ByteScanner;
import org.extsa.internal.io.bytes.FileOutput;
import org.jspecify.annotations.Nullable;

/** Reads the records of one file. */
public abstract class FormatReader {
  private static final byte[] MARK = Encodings.MARK.getBytes(UTF_8);

  protected final ByteScanner in;
  protected final DocumentSink sink;

  /** The line that is being read, or in a file without lines the document; from 1. */
  protected long line = 1;

  /** What {@link #line} counts. */
  protected String unit = "line";

  /** See {@link #shape()}. */
  protected @Nullable String shape;

  private long records;

  protected FormatReader(ByteScanner in, DocumentSink sink) {
    this.in = in;
    this.sink = sink;
  }

  /**
   * Reads a record into the sink, or returns false at the end.
   *
   * @throws BadRecordException after which {@link #skipRecord} lets it go on
   */
  public abstract boolean next() throws IOException;

  /**
   * Reads records, past bad ones, while a condition holds, and tells each fault. Returns false if
   * the file is broken.
   */
  public final boolean readWhile(
      BooleanSupplier more, IOBiConsumer<FormatReader, IOException> faults) throws IOException {
    try {
      for (boolean open = true; open && more.getAsBoolean(); ) {
        try {
          open = next();
          records += open ? 1 : 0;
        } catch (BadRecordException e) {
          faults.accept(this, e);
          skipRecord();
        }
      }
      return true;
    } catch (BrokenInputException e) {
      faults.accept(this, e);
      return false;
    }
  }

  /** Returns the good records that {@link #readWhile} has read. */
  public final long records() {
    return records;
  }

  /** Returns what is equal for files whose records can share an output; null if no others can. */
  public final @Nullable String shape() {
    return shape;
  }

  public void skipRecord() throws IOException {
    endLine();
  }

  public final long currentLine() {
    return line;
  }

  /** Says where in the file the reader is. */
  public String location() {
    return unit + " " + line;
  }

  /** Ends a document that is the only one of its record. */
  protected final void commitRecord(long start) throws IOException {
    sink.commit();
    sink.endRecord(start);
  }

  protected final void note(long number) throws IOException {
    FileOutput notes = sink.notes();
    if (notes != null) {
      notes.writeNumber(number);
    }
  }

  /** Starts a piece of the notes, and returns where its bytes go. */
  protected final OutputStream notePiece(long length) throws IOException {
    note(length);
    return notes();
  }

  protected final void notePiece(FileOutput whole) throws IOException {
    if (sink.notes() != null) {
      IOUtils.copy(whole.open(0, whole.position()), notePiece(whole.position()));
    }
  }

  protected final OutputStream notes() {
    return Objects.requireNonNullElse(sink.notes(), NullOutputStream.INSTANCE);
  }

  /** Takes the rest of the line, and its end. */
  protected final void endLine() throws IOException {
    in.copyUntil(OutputStream.nullOutputStream(), '\n', '\n');
    line += in.read() < 0 ? 0 : 1;
  }

  /**
   * Takes line ends, blanks and the byte-order marks of joined files; returns the next byte or -1.
   */
  protected final int skipBlanks() throws IOException {
    while (true) {
      int next = in.peek(0);
      if (next == '\n' || next == ' ' || next == '\t') {
        line += next == '\n' ? 1 : 0;
        in.advance(1);
      } else if (in.startsWith(MARK)) {
        in.advance(MARK.length);
      } else {
        return next;
      }
    }
  }
}

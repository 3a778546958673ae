package org.extsa.internal.corpus.cut;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import org.extsa.SymbolType;
import org.extsa.corpus.Action;
import org.extsa.corpus.Borders;
import org.extsa.corpus.DocumentFormat;
import org.extsa.corpus.Layout;
import org.extsa.corpus.Removal;
import org.extsa.internal.classic.Input;
import org.extsa.internal.corpus.codec.Codec;
import org.extsa.internal.corpus.format.DocumentSink;
import org.extsa.internal.corpus.format.Format;
import org.extsa.internal.corpus.format.Region;
import org.extsa.internal.corpus.format.packed.DocumentTable;
import org.extsa.internal.corpus.format.packed.PackWriter;
import org.extsa.internal.corpus.sieve.Haystack;
import org.extsa.internal.corpus.write.Destination;
import org.extsa.internal.gateway.SortFolder;
import org.extsa.internal.io.Resources;
import org.extsa.internal.io.bytes.ByteScanner;
import org.extsa.internal.io.bytes.FileOutput;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.operation.Monitor;
import org.extsa.internal.operation.Operation;
import org.jspecify.annotations.Nullable;

/**
 * The documents as they are worked on: a packed text, its table, a log of their files and records,
 * and notes of all else that those held. So the inputs are read once, and may be pipes.
 *
 * <p>The log has, for a file, {@link #FILE}, its path, name, format, output's compression, and
 * where its notes start; for a record, its line plus {@link #FILE}, and its number of documents;
 * and {@link #END} after each side.
 */
final class WorkCorpus implements DocumentSink, Closeable {
  static final int END = 0;
  static final int FILE = 1;

  private final Resources held;
  private final Destination destination;
  private final SymbolType symbols;

  private final FileOutput text;
  private final FileOutput table;
  private final FileOutput log;
  private final PackWriter writer;
  private final FileOutput notes;
  private final Removal removal;
  private final Monitor monitor;
  private boolean warnedOfFlanks;
  private long notesKept;
  private long documentsKept;
  private int sides;
  private long border;

  WorkCorpus(Operation operation, SortFolder work, Destination destination, Removal removal)
      throws IOException {
    this.destination = destination;
    this.removal = removal;
    this.monitor = operation.monitor();
    this.symbols = operation.options().symbols().orElse(SymbolType.U8);
    Storage storage = operation.storage();
    int bytes = ByteScanner.bufferBytes(operation.options().memory());
    try (Resources opened = new Resources()) {
      this.text = opened.add(new FileOutput(storage, work.file("text"), new byte[bytes]));
      this.table = opened.add(new FileOutput(storage, work.file("table"), new byte[bytes]));
      this.log = opened.add(new FileOutput(storage, work.file("log"), new byte[bytes]));
      this.notes = opened.add(new FileOutput(storage, work.file("notes"), new byte[bytes]));
      this.held = opened.handOver();
    }
    this.writer = new PackWriter(text, table, Layout.EXTSA, symbols);
  }

  @Override
  public void beginFile(Input input) throws IOException {
    destination.noteInput(input.entry());
    if (sides == 0) {
      checkTreatment(input);
    }
    Codec codec = sides == 0 ? destination.announce(input) : Codec.NONE;
    log.writeNumber(FILE);
    log.writePath(input.entry().path());
    log.writePath(input.entry().name());
    log.writeString(input.format().name().name());
    log.writeString(codec.name());
    log.writeNumber(notesKept);
    notesKept = notes.position();
  }

  private void checkTreatment(Input input) throws IOException {
    Format format = input.format();
    String file = input.entry().path().toString();
    if (removal.action() == Action.MASK && !format.holdsBases()) {
      throw new FileSystemException(
          file, null, "is " + format.name() + ", and only FASTA and FASTQ can be masked");
    } else if (removal.borders() != Borders.CHAR
        && (format.holdsBases() || format.holdsTokens() || symbols != SymbolType.U8)) {
      throw new FileSystemException(
          file, null, "holds bases or tokens, which have no words and no lines");
    }
    if (format.name() == DocumentFormat.FASTA
        && removal.action() == Action.CUT
        && removal.output().isPresent()
        && !warnedOfFlanks) {
      warnedOfFlanks = true;
      monitor.notice(
          "cutting FASTA joins the flanks of each cut; the action mask keeps the coordinates");
    }
  }

  Removal removal() {
    return removal;
  }

  @Override
  public @Nullable FileOutput notes() {
    return removal.output().isPresent() && sides == 0 ? notes : null;
  }

  @Override
  public OutputStream begin() throws IOException {
    return writer.begin();
  }

  @Override
  public void commit() throws IOException {
    writer.commit();
  }

  @Override
  public void endRecord(long line) throws IOException {
    writer.endRecord(line);
    log.writeNumber(line + FILE);
    log.writeNumber(writer.documents() - documentsKept);
    documentsKept = writer.documents();
    notesKept = notes.position();
  }

  @Override
  public void dropRecord() {
    writer.dropRecord();
    notes.rewind(notesKept);
  }

  void endSide() throws IOException {
    log.writeNumber(END);
    border = sides++ == 0 ? writer.length() : border;
  }

  /** Ends the writing. */
  void finish() throws IOException {
    writer.end();
    text.finish();
    table.finish();
    log.finish();
    notes.finish();
  }

  /** Returns all the documents, which are open as long as this is. */
  Haystack haystack() {
    return new Haystack(text.file(), table(), length(), border, null);
  }

  /** Returns the table, which is open as long as this is. */
  DocumentTable table() {
    return new DocumentTable(table.file(), writer.documents());
  }

  Region text(Region.Pulse pulse) {
    return new Region(text.file(), 0, text.position(), pulse);
  }

  Region notesTaken(Region.Pulse pulse) {
    return new Region(notes.file(), 0, notes.position(), pulse);
  }

  InputStream openLog() {
    return log.open(0, log.position());
  }

  OpenFile textFile() {
    return text.file();
  }

  SymbolType symbols() {
    return symbols;
  }

  long length() {
    return writer.length();
  }

  /** Returns the position at which the first side ends. */
  long border() {
    return border;
  }

  @Override
  public void close() throws IOException {
    held.close();
  }
}

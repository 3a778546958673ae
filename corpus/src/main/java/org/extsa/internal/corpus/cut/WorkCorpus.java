package org.extsa.internal.corpus.cut;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.extsa.SymbolType;
import org.extsa.corpus.Layout;
import org.extsa.internal.corpus.format.DocumentSink;
import org.extsa.internal.corpus.format.Format;
import org.extsa.internal.corpus.format.packed.DocumentTable;
import org.extsa.internal.corpus.format.packed.PackWriter;
import org.extsa.internal.corpus.write.Destination;
import org.extsa.internal.gateway.SortFolder;
import org.extsa.internal.io.Resources;
import org.extsa.internal.io.bytes.ByteScanner;
import org.extsa.internal.io.bytes.FileOutput;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.publish.InputFiles;
import org.jspecify.annotations.Nullable;

/**
 * The documents as they are worked on: a packed text, its table, and a log of all else that their
 * files held. So the inputs are read once, and may be pipes.
 *
 * <p>The log has, for a file, {@link #FILE}, its path, name and format; for a document, its line
 * plus {@link #FILE}, and on the first side the sizes of what stands before and after it in its
 * record, and those bytes; and {@link #END} after each side.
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
  private final ByteScanner copier = new ByteScanner(0);
  private int sides;
  private long border;

  WorkCorpus(Operation operation, SortFolder work, Destination destination) throws IOException {
    this.destination = destination;
    this.symbols = operation.options().symbols().orElse(SymbolType.U8);
    Storage storage = operation.storage();
    int bytes = ByteScanner.bufferBytes(operation.options().memory());
    try (Resources opened = new Resources()) {
      this.text = opened.add(new FileOutput(storage, work.file("text"), new byte[bytes]));
      this.table = opened.add(new FileOutput(storage, work.file("table"), new byte[bytes]));
      this.log = opened.add(new FileOutput(storage, work.file("log"), new byte[bytes]));
      this.held = opened.handOver();
    }
    this.writer = new PackWriter(text, table, Layout.EXTSA, symbols);
  }

  @Override
  public void beginFile(InputFiles.Entry file, Format format) throws IOException {
    destination.noteInput(file);
    if (sides == 0) {
      destination.announce(file, format);
    }
    log.writeNumber(FILE);
    log.writePath(file.path());
    log.writePath(file.name());
    log.writeString(format.name().name());
  }

  @Override
  public OutputStream begin() throws IOException {
    return writer.begin();
  }

  @Override
  public void commit(long line, @Nullable Wrapping wrapping) throws IOException {
    writer.commit();
    log.writeNumber(line + FILE);
    if (sides > 0) {
      return;
    }
    log.writeNumber(wrapping == null ? 0 : wrapping.textStart());
    log.writeNumber(wrapping == null ? 0 : wrapping.end() - wrapping.textEnd());
    if (wrapping != null) {
      copy(wrapping.record().open(0, wrapping.textStart()));
      copy(wrapping.record().open(wrapping.textEnd(), wrapping.end()));
    }
  }

  private void copy(InputStream part) throws IOException {
    copier.open(part).copy(log, Long.MAX_VALUE);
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
  }

  /** Returns the table, which is open as long as this is. */
  DocumentTable table() {
    return new DocumentTable(table.file(), writer.documents());
  }

  InputStream openText() {
    return text.open(0, text.position());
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

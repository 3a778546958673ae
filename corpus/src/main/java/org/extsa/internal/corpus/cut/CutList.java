package org.extsa.internal.corpus.cut;

import java.io.Closeable;
import java.io.IOException;
import org.extsa.Options;
import org.extsa.SymbolType;
import org.extsa.internal.corpus.format.Lanes;
import org.extsa.internal.corpus.format.Remains;
import org.extsa.internal.corpus.format.Tape;
import org.extsa.internal.corpus.write.Destination;
import org.extsa.internal.gateway.SortFolder;
import org.extsa.internal.io.Resources;
import org.extsa.internal.io.bytes.ByteScanner;
import org.extsa.internal.io.bytes.FileOutput;
import org.extsa.internal.operation.Operation;

/**
 * What a {@link Tally} leaves for a {@link Rewriter}: the cuts as {@link Remains} reads them, the
 * files, and the places at which threads may part a file's records.
 */
final class CutList implements Closeable {
  private final Resources held;
  private final FileOutput cuts;
  private final FileOutput files;
  private final FileOutput borders;
  private final long pieceBytes;
  private final int symbolBytes;
  private long fileCount;
  private long bordersOfFile;
  private Remains.Place start = new Remains.Place(0, 0, 0);
  private Remains.Place pieceStart = start;

  /** A file, whose records lie between two places, with so many borders between those. */
  record Listed(Destination.Source source, Remains.Place start, Remains.Place end, long borders) {
    static Listed read(Tape in) throws IOException {
      return new Listed(
          Destination.Source.read(in),
          Remains.Place.read(in),
          Remains.Place.read(in),
          in.readNumber());
    }
  }

  CutList(Operation operation, SortFolder work) throws IOException {
    Options options = operation.options();
    this.pieceBytes = Lanes.ofPieces(options).pieceBytes() / 2;
    this.symbolBytes = options.symbols().orElse(SymbolType.U8).bytes();
    try (Resources opened = new Resources()) {
      this.cuts =
          opened.add(
              new FileOutput(
                  operation.storage(),
                  work.file("cuts"),
                  new byte[ByteScanner.bufferBytes(options.memory())]));
      this.files =
          opened.add(
              new FileOutput(
                  operation.storage(), work.file("files"), new byte[ByteScanner.HEAD_BYTES]));
      this.borders =
          opened.add(
              new FileOutput(
                  operation.storage(), work.file("borders"), new byte[ByteScanner.HEAD_BYTES]));
      this.held = opened.handOver();
    }
  }

  FileOutput cuts() {
    return cuts;
  }

  void beginFile(long text, long notes) {
    start = new Remains.Place(cuts.position(), text, notes);
    pieceStart = start;
    bordersOfFile = 0;
  }

  void endRecord(long text, long notes) throws IOException {
    if ((text - pieceStart.text()) * symbolBytes + notes - pieceStart.notes() >= pieceBytes) {
      pieceStart = new Remains.Place(cuts.position(), text, notes);
      pieceStart.write(borders);
      bordersOfFile++;
    }
  }

  void endFile(Destination.Source source, long text, long notes) throws IOException {
    source.write(files);
    start.write(files);
    new Remains.Place(cuts.position(), text, notes).write(files);
    files.writeNumber(bordersOfFile);
    fileCount++;
  }

  long fileCount() {
    return fileCount;
  }

  FileOutput files() {
    return files;
  }

  FileOutput borders() {
    return borders;
  }

  @Override
  public void close() throws IOException {
    held.close();
  }
}

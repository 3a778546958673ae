package org.extsa.internal.corpus.dedup.act;

import java.io.IOException;
import org.extsa.internal.corpus.records.DocumentSink;
import org.extsa.internal.corpus.records.SequenceAlphabet;
import org.extsa.internal.corpus.work.Workspace;
import org.extsa.internal.io.bytes.ByteScanner;
import org.extsa.internal.io.bytes.FileOutput;
import org.extsa.internal.io.bytes.Tape;
import org.jspecify.annotations.Nullable;

/**
 * Where the documents of a {@link WorkCorpus} came from.
 *
 * <p>The log has, for a file, {@link #FILE} and its {@link Input}; for a record, its line plus
 * {@link #FILE}, its number of documents, and the bytes of its notes; and {@link #END} after each
 * side. If documents are to be {@link Finder found}, each also has an entry of fixed size.
 */
final class CorpusLog {
  static final int END = 0;
  static final int FILE = 1;

  private static final int NUMBER_BYTES = 6;
  private static final int ENTRY_BYTES = 4 * NUMBER_BYTES;

  private final FileOutput log;
  private final FileOutput entries;
  private final FileOutput paths;
  private final boolean findable;
  private final Workspace work;
  private long fileStart;
  private long entriesKept;
  private long pathsKept;

  /**
   * A file that was read.
   *
   * @param notesStart where its notes start
   * @param firstRecordNotes where those of its records do
   */
  record Input(DocumentSink.Input source, long notesStart, long firstRecordNotes) {
    static Input read(Tape in) throws IOException {
      return new Input(
          new DocumentSink.Input(
              in.readPath(),
              in.read() != 0,
              in.read() != 0,
              in.read() != 0,
              SequenceAlphabet.valueOf(in.readString())),
          in.readNumber(),
          in.readNumber());
    }
  }

  /**
   * What is known of a document.
   *
   * @param path where it stands in its record, if that was needed and its format has fields
   * @param passed the symbols before it that were passed over, separators included
   */
  record Entry(Input input, long line, String path, long passed) {}

  CorpusLog(Workspace work, boolean findable) throws IOException {
    int bytes = Math.max(ByteScanner.HEAD_BYTES, work.plan().bufferBytes() / 4);
    this.work = work;
    this.findable = findable;
    this.log = work.create("log", bytes);
    this.entries = work.create("entries", bytes);
    this.paths = work.create("paths", bytes);
  }

  void beginFile(Input input) throws IOException {
    log.writeNumber(FILE);
    fileStart = log.position();
    log.writePath(input.source().file());
    log.write(input.source().hasCharacters() ? 1 : 0);
    log.write(input.source().hasFields() ? 1 : 0);
    log.write(input.source().hasCells() ? 1 : 0);
    log.writeString(input.source().alphabet().name());
    log.writeNumber(input.notesStart());
    log.writeNumber(input.firstRecordNotes());
  }

  /** Its record will be the next in the log. */
  void addDocument(String path, long passed) throws IOException {
    if (findable) {
      entries.writeFixed(fileStart, NUMBER_BYTES);
      entries.writeFixed(log.position(), NUMBER_BYTES);
      entries.writeFixed(paths.position(), NUMBER_BYTES);
      entries.writeFixed(passed, NUMBER_BYTES);
      paths.writeString(path);
    }
  }

  void endRecord(long line, long documents, long notesBytes) throws IOException {
    log.writeNumber(line + FILE);
    log.writeNumber(documents);
    log.writeNumber(notesBytes);
    entriesKept = entries.position();
    pathsKept = paths.position();
  }

  void dropRecord() {
    entries.rewind(entriesKept);
    paths.rewind(pathsKept);
  }

  void endSide() throws IOException {
    log.writeNumber(END);
  }

  void finish() throws IOException {
    log.finish();
    entries.finish();
    paths.finish();
  }

  Tape open() {
    return open(log);
  }

  private Tape open(FileOutput file) {
    return work.read(file.file(), file.position()).open(ByteScanner.HEAD_BYTES);
  }

  boolean isFindable() {
    return findable;
  }

  /** Looks documents up. It is quick while their numbers rise. */
  final class Finder {
    private final Tape entry = open(entries);
    private final Tape logged = open(log);
    private final Tape path = open(paths);
    private long inputStart = -1;
    private @Nullable Input input;

    Entry find(long document) throws IOException {
      entry.seek(document * ENTRY_BYTES);
      long start = entry.readFixed(NUMBER_BYTES);
      if (input == null || start != inputStart) {
        logged.seek(start);
        input = Input.read(logged);
        inputStart = start;
      }
      logged.seek(entry.readFixed(NUMBER_BYTES));
      path.seek(entry.readFixed(NUMBER_BYTES));
      return new Entry(
          input, logged.readNumber() - FILE, path.readString(), entry.readFixed(NUMBER_BYTES));
    }
  }
}

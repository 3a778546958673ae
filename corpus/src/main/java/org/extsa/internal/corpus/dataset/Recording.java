package org.extsa.internal.corpus.dataset;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.apache.commons.io.function.IOFunction;
import org.extsa.internal.corpus.format.BadRecordException;
import org.extsa.internal.corpus.format.FormatReader;
import org.extsa.internal.corpus.records.DocumentSink;
import org.extsa.internal.corpus.work.CutPlan;
import org.extsa.internal.corpus.work.Workspace;
import org.extsa.internal.io.bytes.BrokenInputException;
import org.extsa.internal.io.bytes.ByteScanner;
import org.extsa.internal.io.bytes.FileOutput;
import org.jspecify.annotations.Nullable;

/**
 * Takes what readers give on one thread, with their faults, for a sink that wants it later and in
 * order. What does not fit in its buffers goes to scratch.
 */
final class Recording implements DocumentSink {
  private static final int END = 0;
  private static final int DOCUMENT = 1;
  private static final int RECORD = 2;
  private static final int PASSED = 3;
  private static final int BAD = 4;
  private static final int BROKEN = 5;
  private static final int ID = 6;

  private final FileOutput events;
  private final FileOutput text;
  private final FileOutput notes;
  private final Needs needs;
  private final boolean takesNotes;
  private final ByteScanner eventsRead;
  private final ByteScanner textRead;
  private final ByteScanner notesRead;

  private Place kept = new Place(0, 0, 0);
  private long committed;
  private String path = "";

  record Place(long events, long text, long notes) {}

  /** All that one reader gave. */
  record Take(Place from, Place to, @Nullable String shape) {}

  /** Returns a reader that gives a take again. It lasts until the next is asked for. */
  FormatReader replay(Take take, DocumentSink sink) throws IOException {
    eventsRead.open(events.open(take.from().events(), take.to().events()));
    textRead.open(text.open(take.from().text(), take.to().text()));
    notesRead.open(notes.open(take.from().notes(), take.to().notes()));
    return new Replay(sink, take.shape());
  }

  Recording(Workspace work, CutPlan.Share share, DocumentSink later) throws IOException {
    this.needs = later.needs();
    this.takesNotes = later.notes() != null;
    this.eventsRead = new ByteScanner(0);
    this.textRead = new ByteScanner(share.bufferBytes());
    this.notesRead = new ByteScanner(share.bufferBytes());
    this.events = work.create("events", share.bufferBytes());
    this.text = work.create("text", share.pieceBytes());
    this.notes = work.create("notes", takesNotes ? share.pieceBytes() : 0);
  }

  /** Reads to the end, through {@code front}, which is this or stands {@link #inFrontOf} it. */
  Take take(DocumentSink front, IOFunction<DocumentSink, FormatReader> opener) throws IOException {
    keep();
    Place from = kept;
    FormatReader reader = opener.apply(front);
    events.writeNumber(notes.position() - from.notes());
    keep();
    reader.readWhile(() -> true, (at, fault) -> noteFault(front, at, fault));
    events.writeNumber(END);
    keep();
    return new Take(from, kept, reader.shape());
  }

  private void noteFault(DocumentSink front, FormatReader reader, IOException fault)
      throws IOException {
    front.dropRecord();
    events.writeNumber(fault instanceof BadRecordException ? BAD : BROKEN);
    events.writeString(reader.location());
    events.writeString(String.valueOf(fault.getMessage()));
    keep();
  }

  private void keep() {
    text.rewind(committed);
    kept = new Place(events.position(), committed, notes.position());
  }

  /** Forgets all takes, and frees their scratch. */
  void clear() throws IOException {
    kept = new Place(0, 0, 0);
    dropRecord();
    for (FileOutput file : List.of(events, text, notes)) {
      file.finish();
    }
  }

  @Override
  public Needs needs() {
    return needs;
  }

  @Override
  public @Nullable FileOutput notes() {
    return takesNotes ? notes : null;
  }

  @Override
  public OutputStream begin() {
    text.rewind(committed);
    path = "";
    return text;
  }

  @Override
  public void path(String spelled) {
    path = spelled;
  }

  @Override
  public void commit() throws IOException {
    events.writeNumber(DOCUMENT);
    events.writeNumber(text.position() - committed);
    if (needs.paths()) {
      events.writeString(path);
    }
    committed = text.position();
  }

  @Override
  public void id(byte[] id) throws IOException {
    events.writeNumber(ID);
    events.writeNumber(id.length);
    events.write(id);
  }

  @Override
  public void endRecord(long line) throws IOException {
    events.writeNumber(RECORD);
    events.writeNumber(notes.position() - kept.notes());
    events.writeNumber(line);
    keep();
  }

  @Override
  public void dropRecord() {
    events.rewind(kept.events());
    notes.rewind(kept.notes());
    committed = kept.text();
    text.rewind(committed);
  }

  @Override
  public void passOver(long documents, long bytes) throws IOException {
    events.writeNumber(PASSED);
    events.writeNumber(documents);
    events.writeNumber(bytes);
    keep();
  }

  private final class Replay extends FormatReader {
    private String location = "";

    Replay(DocumentSink sink, @Nullable String shape) throws IOException {
      super(eventsRead, sink);
      this.shape = shape;
      notesRead.copy(notes(), in.readNumber());
    }

    @Override
    public boolean next() throws IOException {
      long event;
      while ((event = in.readNumber()) == DOCUMENT || event == ID) {
        if (event == ID) {
          sink.id(in.readNBytes((int) in.readNumber()));
          continue;
        }
        textRead.copy(sink.begin(), in.readNumber());
        if (needs.paths()) {
          sink.path(in.readString());
        }
        sink.commit();
      }
      if (event == RECORD) {
        notesRead.copy(notes(), in.readNumber());
        sink.endRecord(in.readNumber());
      } else if (event == PASSED) {
        sink.passOver(in.readNumber(), in.readNumber());
      } else if (event != END) {
        location = in.readString();
        throw event == BAD
            ? new BadRecordException(in.readString())
            : new BrokenInputException(in.readString());
      }
      return event != END;
    }

    @Override
    public void skipRecord() {}

    @Override
    public String location() {
      return location;
    }
  }
}

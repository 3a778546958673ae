package org.extsa.internal.corpus.packed;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import org.extsa.internal.corpus.records.DocumentSink;
import org.extsa.internal.format.Sources;
import org.extsa.internal.io.bytes.FileOutput;
import org.extsa.internal.io.bytes.Tape;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.publish.StagedFile;
import org.jspecify.annotations.Nullable;

/** Packs documents, and notes where each came from; see {@link Sources}. */
public final class SourcesWriter implements DocumentSink {
  private final PackWriter packed;
  private final StagedFile file;
  private final FileOutput out;
  private @Nullable String name;
  private long nameAt;
  private long noted;
  private byte @Nullable [] id;
  private boolean anyId;

  SourcesWriter(PackWriter packed, StagedFile file) {
    this.packed = packed;
    this.file = file;
    this.out = file.out();
  }

  StagedFile file() {
    return file;
  }

  /** Says whether there are documents, and none has an id. */
  public boolean lacksIds() {
    return noted > 0 && !anyId;
  }

  @Override
  public Needs needs() {
    return Needs.IDS;
  }

  @Override
  public void beginFile(Input input) throws IOException {
    Path path = input.file();
    comeFrom(path.equals(Storage.STANDARD_INPUT) ? "-" : path.toString());
  }

  /** Names the file of the records that follow. */
  public void comeFrom(String fileName) throws IOException {
    if (!fileName.equals(name)) {
      name = fileName;
      nameAt = out.position();
      out.writeNumber(0);
      out.writeString(fileName);
    }
  }

  @Override
  public OutputStream begin() throws IOException {
    return packed.begin();
  }

  @Override
  public void commit() throws IOException {
    packed.commit();
  }

  @Override
  public void id(byte[] ofRecord) {
    id = ofRecord;
  }

  @Override
  public void endRecord(long line) throws IOException {
    packed.endRecord(line);
    if (packed.documents() > noted) {
      out.writeNumber(packed.documents() - noted);
      out.writeNumber(nameAt);
      out.writeNumber(line);
      out.writeNumber(id == null ? 0 : id.length + 1L);
      if (id != null) {
        out.write(id);
        anyId = true;
      }
    }
    noted = packed.documents();
    id = null;
  }

  @Override
  public void dropRecord() {
    packed.dropRecord();
    id = null;
  }

  /** Reads the entries again to append their starts, so that nothing is held for a document. */
  void end() throws IOException {
    long size = out.position();
    for (Tape in = out.content(done -> {}).open(1 << 16); in.position() < size; ) {
      long start = in.position();
      Sources.Entry entry = Sources.Entry.read(in);
      in.seek(in.position() + Math.max(0, entry.stringBytes()));
      for (long left = entry.documents(); left > 0; left--) {
        out.writeFixed(start, Long.BYTES);
      }
    }
    file.seal();
  }
}

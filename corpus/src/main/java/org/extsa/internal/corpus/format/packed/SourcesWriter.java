package org.extsa.internal.corpus.format.packed;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import org.extsa.internal.classic.Input;
import org.extsa.internal.corpus.format.DocumentSink;
import org.extsa.internal.corpus.format.Region;
import org.extsa.internal.io.bytes.ByteScanner;
import org.extsa.internal.io.bytes.FileOutput;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.io.stream.Varints;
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
    Path path = input.entry().path();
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
    ByteScanner in =
        new ByteScanner(0).open(new Region(out.finish(), 0, size, done -> {}).open(1 << 16));
    for (long at = 0; at < size; ) {
      long start = at;
      long documents = in.readNumber();
      at += Varints.length(documents);
      long last = 0;
      for (int numbers = documents == 0 ? 1 : 3; numbers > 0; numbers--) {
        last = in.readNumber();
        at += Varints.length(last);
      }
      at += in.copy(OutputStream.nullOutputStream(), documents == 0 ? last : Math.max(0, last - 1));
      for (; documents > 0; documents--) {
        out.writeFixed(start, Long.BYTES);
      }
    }
    file.seal();
  }
}

package org.extsa.internal.corpus.dedup.match;

import java.io.IOException;
import org.extsa.internal.corpus.records.DocumentSink;

/** Stands before a sink, and counts the documents of each record, which that may pass over. */
abstract class RecordScreen implements DocumentSink {
  final DocumentSink target;

  /** Whether the target is to keep anything of the record. */
  boolean kept;

  private long documents;
  private long recordBytes;

  RecordScreen(DocumentSink target) {
    this.target = target;
  }

  @Override
  public void beginFile(Input input) throws IOException {
    target.beginFile(input);
  }

  void countDocument(long bytes) {
    documents++;
    recordBytes += bytes;
  }

  void passOverRecord() throws IOException {
    target.passOver(documents, recordBytes);
  }

  @Override
  public void dropRecord() {
    target.dropRecord();
    forgetRecord();
  }

  void forgetRecord() {
    kept = false;
    documents = 0;
    recordBytes = 0;
  }

  @Override
  public void passOver(long count, long bytes) throws IOException {
    target.passOver(count, bytes);
  }
}

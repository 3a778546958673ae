package org.extsa.internal.corpus.format;

import java.io.IOException;
import java.io.OutputStream;
import org.extsa.internal.corpus.codec.Codec;
import org.extsa.internal.io.bytes.FileOutput;
import org.extsa.internal.publish.InputFiles;
import org.jspecify.annotations.Nullable;

/** Takes records as they are read. A record has any number of documents. */
public interface DocumentSink {
  /**
   * A file whose records are about to be read.
   *
   * @param shape equal for files whose records can share one output, and null if no others can
   */
  record Input(InputFiles.Entry entry, Format format, Codec codec, @Nullable String shape) {}

  /** Announces a file. The notes that its reader has taken so far stay. */
  default void beginFile(Input input) throws IOException {}

  /**
   * Returns where a reader puts all else that its format's writer will need, or null if nothing is
   * to be written.
   */
  default @Nullable FileOutput notes() {
    return null;
  }

  /** Starts a document, and returns where its text goes. */
  OutputStream begin() throws IOException;

  /** Ends the document. */
  void commit() throws IOException;

  /** Ends the record, which started on this line. */
  void endRecord(long line) throws IOException;

  /** Forgets the documents and notes of a record that has not ended. */
  void dropRecord();
}

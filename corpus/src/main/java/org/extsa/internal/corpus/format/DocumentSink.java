package org.extsa.internal.corpus.format;

import java.io.IOException;
import java.io.OutputStream;
import org.extsa.internal.io.bytes.FileOutput;
import org.extsa.internal.publish.InputFiles;
import org.jspecify.annotations.Nullable;

/** Takes documents as they are read. */
public interface DocumentSink {
  /**
   * What surrounds a document in its record: the bytes {@code 0..textStart-1} and {@code
   * textEnd..end-1} of {@code record}.
   */
  record Wrapping(FileOutput record, long textStart, long textEnd, long end) {}

  /** Announces the file that the next documents are from. */
  default void beginFile(InputFiles.Entry file, Format format) throws IOException {}

  /** Starts a document, in place of one that was not committed, and returns where its text goes. */
  OutputStream begin() throws IOException;

  /** Ends the document, which started on this line. */
  void commit(long line, @Nullable Wrapping wrapping) throws IOException;
}

package org.extsa.internal.corpus.records;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import org.extsa.corpus.Action;
import org.extsa.internal.io.bytes.FileOutput;
import org.jspecify.annotations.Nullable;

/** Takes records as they are read. A record has any number of documents. */
public interface DocumentSink {
  /**
   * A file whose records are about to be read.
   *
   * @param hasCharacters whether its documents of bytes are UTF-8
   * @param hasFields whether its documents have {@link #path paths}
   * @param hasCells whether a spreadsheet may open it
   */
  record Input(
      Path file,
      boolean hasCharacters,
      boolean hasFields,
      boolean hasCells,
      SequenceAlphabet alphabet) {}

  /**
   * What a sink asks of a reader beyond the documents.
   *
   * @param paths whether it is to be told each document's {@link #path}
   * @param ids whether it is to be told each record's {@link #id}
   * @param marking the field that the writer will add
   * @param action what the writer will do, or null if nothing is written
   */
  record Needs(boolean paths, boolean ids, @Nullable Marking marking, @Nullable Action action) {
    public static final Needs NONE = new Needs(false, false, null, null);
    public static final Needs IDS = new Needs(false, true, null, null);
  }

  default Needs needs() {
    return Needs.NONE;
  }

  /** Returns what another thread is to fill a stand-in for this sink through. */
  default DocumentSink inFrontOf(DocumentSink target) {
    return target;
  }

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

  /** Says where in its record the document stands, before it ends. */
  default void path(String spelled) {}

  /** Ends the document. */
  void commit() throws IOException;

  /** Gives the id of a record that has one, before it ends; see {@link RecordId}. */
  default void id(byte[] id) throws IOException {}

  /** Ends the record, which started on this line. */
  void endRecord(long line) throws IOException;

  /** Forgets the documents and notes of a record that has not ended. */
  void dropRecord();

  /** Counts documents that were read and are of no further use. */
  default void passOver(long documents, long bytes) throws IOException {}
}

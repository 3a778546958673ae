package org.extsa.internal.corpus.format;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import org.extsa.SymbolType;
import org.extsa.corpus.DocumentFormat;
import org.extsa.corpus.Documents;
import org.extsa.internal.io.storage.Storage;

/**
 * How one kind of file is told, read and written. An instance holds no state.
 *
 * <p>Unless the user names it, a file's format is the first in the list that {@link #isMarked},
 * else the first that {@link #isDeclared}, else the first that {@link #fitsContent}.
 */
public interface Format {
  DocumentFormat name();

  /** Says whether the files beside this one tell the format. A pipe must be left unread. */
  default boolean isMarked(Storage storage, Path file) throws IOException {
    return false;
  }

  /** Says whether the file's name, or the options, tell the format. */
  default boolean isDeclared(DocumentFile file) throws IOException {
    return false;
  }

  /** Says whether the file's first bytes look like the format. */
  default boolean fitsContent(DocumentFile file) throws IOException {
    return false;
  }

  FormatReader reader(DocumentFile file, DocumentSink sink) throws IOException;

  /** Returns a writer of records like those read from {@code documents}; by default, bare ones. */
  default FormatWriter writer(OutputStream out, Documents documents, SymbolType symbols) {
    return FormatWriter.endedBy(out);
  }

  /** Says whether the records of several files can follow each other in one. */
  default boolean joins(Documents documents) {
    return true;
  }

  /** Says whether a document of bytes is UTF-8, whose characters must stay whole. */
  default boolean hasCharacters() {
    return true;
  }
}

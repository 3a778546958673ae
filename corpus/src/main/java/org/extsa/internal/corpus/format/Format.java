package org.extsa.internal.corpus.format;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.extsa.SymbolType;
import org.extsa.corpus.DocumentFormat;
import org.extsa.corpus.Documents;
import org.extsa.internal.io.bytes.ByteScanner;
import org.extsa.internal.io.storage.Storage;
import org.jspecify.annotations.Nullable;

/**
 * How one kind of file is told, read and written. An instance holds no state, and loads no library
 * before a file is read.
 *
 * <p>Unless the user names it, a file's format is the first in the list that {@link #isMarked},
 * else the first that {@link #hasSignature}, else the first that {@link #isDeclared}, else the
 * first that {@link #fitsContent}.
 */
public interface Format {
  DocumentFormat name();

  /** Returns the ends of the names that promise this format. */
  default List<String> extensions() {
    return List.of();
  }

  /** Says whether the files beside this one tell the format. A pipe must be left unread. */
  default boolean isMarked(Storage storage, Path file) throws IOException {
    return false;
  }

  /** Says whether the file's first bytes leave no doubt. */
  default boolean hasSignature(DocumentFile file) throws IOException {
    return false;
  }

  /** Says whether the file's name, or the options, tell the format. */
  default boolean isDeclared(DocumentFile file) throws IOException {
    return extensions().stream().anyMatch(file::hasExtension);
  }

  /** Says whether the file's first bytes look like the format. */
  default boolean fitsContent(DocumentFile file) throws IOException {
    return false;
  }

  /** Says whether a file that looks like no format in particular could be of this one. */
  default boolean admits(DocumentFile file) throws IOException {
    return !holdsRecords();
  }

  /** Returns the symbols that a file says it holds, or null. */
  default @Nullable SymbolType symbolsOf(DocumentFile file) throws IOException {
    return null;
  }

  /** Returns the second file of a pair, given the first, or null if the format has one file. */
  default @Nullable Path companionOf(Path file) {
    return null;
  }

  FormatReader reader(DocumentFile file, DocumentSink sink) throws IOException;

  /** Returns a reader of UTF-8 lines that needs no scratch, for a sink that keeps no notes. */
  default FormatReader streamReader(ByteScanner lines, DocumentSink sink) {
    throw new UnsupportedOperationException(name() + " is read only from files");
  }

  FormatWriter writer(FormatWriter.Target target) throws IOException;

  /** Says whether a file has a structure that cutting its bytes would destroy. */
  default boolean holdsRecords() {
    return true;
  }

  /**
   * Says whether its writer keeps nothing from record to record, so that threads can share the
   * records of a file.
   */
  default boolean writesInPieces() {
    return false;
  }

  /** Says whether {@link Documents#fields} choose the documents. */
  default boolean hasFields() {
    return false;
  }

  /** Says whether {@link Documents#separator} applies. */
  default boolean holdsTokens() {
    return false;
  }

  /** Says whether its documents are sequences of bases, in which {@code N} is any. */
  default boolean holdsBases() {
    return false;
  }

  /** Says whether a document of bytes is UTF-8, whose characters must stay whole. */
  default boolean hasCharacters() {
    return !holdsTokens();
  }
}

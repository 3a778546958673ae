package org.extsa.corpus;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Optional;
import org.extsa.Options;
import org.extsa.SymbolType;
import org.extsa.internal.io.storage.DiskStorage;
import org.extsa.internal.search.IndexFiles;
import org.extsa.internal.search.OpenIndex;

/**
 * Reads a text and its documents: a plain file, which is one document; a packed text; the FM-index
 * that stands in for either; or a folder of shards. Nothing is held for a document. Threads may
 * share it.
 */
public final class StoredText implements Closeable {
  private final OpenIndex index;

  StoredText(OpenIndex index) {
    this.index = index;
  }

  /**
   * Opens a file, or {@code TEXT.fm} if the file is gone, or a folder of shards. It needs no array.
   *
   * @throws IOException if neither is there, or if a table or an FM-index is damaged or of another
   *     text
   */
  public static StoredText open(Path text, Options options) throws IOException {
    return new StoredText(OpenIndex.forReading(DiskStorage.INSTANCE, options, text));
  }

  /**
   * Opens the text that an FM-index holds, as one document.
   *
   * @throws IOException if the file is no FM-index, has no manifest, or is of format version 1
   */
  public static StoredText openFmIndex(Path index, Options options) throws IOException {
    IndexFiles files = IndexFiles.ofFmIndex(DiskStorage.INSTANCE, options, index);
    return new StoredText(OpenIndex.of(DiskStorage.INSTANCE, options, files));
  }

  /** Returns the type of the symbols. */
  public SymbolType symbols() {
    return index.symbols();
  }

  /** Returns the number of symbols, with a separator after each document of a packed text. */
  public long length() {
    return index.length();
  }

  /** Says whether it has a table of documents. */
  public boolean isPacked() {
    return index.isPacked();
  }

  /** Returns the number of documents. */
  public long documents() {
    return index.documents();
  }

  /**
   * Returns a document's first position.
   *
   * @param document its number, from 0
   * @throws IndexOutOfBoundsException if there is no such document
   */
  public long start(long document) throws IOException {
    return index.start(document);
  }

  /**
   * Returns the position after a document's last.
   *
   * @param document its number, from 0
   * @throws IndexOutOfBoundsException if there is no such document
   */
  public long end(long document) throws IOException {
    return index.end(document);
  }

  /** Says whether the documents' sources were kept. A text of format version 1 has none. */
  public boolean hasSources() {
    return index.hasSources();
  }

  /**
   * Returns where a document came from, if the sources were kept.
   *
   * @param document its number, from 0
   * @throws IndexOutOfBoundsException if there is no such document
   */
  public Optional<Source> source(long document) throws IOException {
    return index.source(document).map(place -> new Source(place.file(), place.line(), place.id()));
  }

  /**
   * Returns the bytes of {@code count} symbols. An FM-index decodes a long piece on all threads.
   *
   * @param position that of the first symbol, from 0
   * @throws IndexOutOfBoundsException if the symbols do not all lie in the text
   */
  public byte[] read(long position, int count) throws IOException {
    return index.read(position, count);
  }

  /**
   * Writes the bytes of the symbols {@code start..end-1}, a piece at a time. For a long stretch of
   * an FM-index this is many times as fast as short reads, if the options name a memory of 20 times
   * the text, or name none and the heap is 70 times the text.
   *
   * @param out it is neither flushed nor closed
   * @throws IndexOutOfBoundsException if the symbols do not all lie in the text
   */
  public void copy(long start, long end, OutputStream out) throws IOException {
    index.copy(start, end, index.queryBytes(), out);
  }

  /** Waits for the reads in progress, and unmaps the files. */
  @Override
  public void close() throws IOException {
    index.close();
  }
}

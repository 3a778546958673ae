package org.extsa.corpus;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.function.Consumer;
import org.extsa.Options;
import org.extsa.internal.corpus.cut.CutOperation;
import org.extsa.internal.io.storage.DiskStorage;

/**
 * Removes repeated passages from documents, exactly and within the memory budget.
 *
 * <p>A window is {@link Removal#minLength} symbols inside one document. A symbol is cut if a window
 * that counts covers it, and a UTF-8 character only if all of its bytes are. A record is dropped
 * only if cuts have emptied all its documents. Only the text that may repeat is sorted, so the time
 * is at most about twice that of sorting all. If {@link Options#keepCheckpoints} is set, or the
 * process is killed, the same call reads the documents again and goes on with the sort, or after
 * it.
 */
public final class Deduplicator {
  private final Options options;

  /** Makes a deduplicator. Threads may share it. */
  public Deduplicator(Options options) {
    this.options = requireNonNull(options);
  }

  /**
   * Cuts the windows that occur earlier too, or with {@link Keep#NONE} anywhere else.
   *
   * @param removal the window's length, the outputs, and the treatment of a match
   * @throws BadInputException at a malformed record or a broken file, unless those are {@link
   *     Documents#skippingBad skipped}
   * @throws IllegalArgumentException if the removal has an option that only an overlap takes
   */
  public Summary dedup(Documents documents, Keep keep, Removal removal) throws IOException {
    return CutOperation.dedup(DiskStorage.INSTANCE, options, documents, keep, removal);
  }

  /**
   * Gives what a dedup of {@code seen} and then {@code documents} would give for the latter. The
   * seen ones stream past, and only what may match is kept of them. They may be files, packed texts
   * and sharded indexes; an index is refused if the removal lists matches.
   *
   * @param seen documents that are read and never written
   * @throws BadInputException at a malformed record or a broken file, unless those are {@link
   *     Documents#skippingBad skipped}
   */
  public Summary dedup(Documents seen, Documents documents, Keep keep, Removal removal)
      throws IOException {
    return CutOperation.dedupAfter(DiskStorage.INSTANCE, options, seen, documents, keep, removal);
  }

  /**
   * Cuts from {@code documents} the windows that {@code against} has too.
   *
   * @param coverage told of each document of {@code against}, in order, on another thread
   * @param against the test set, which is never written
   * @throws BadInputException at a malformed record or a broken file, unless those are {@link
   *     Documents#skippingBad skipped}
   * @throws IllegalArgumentException if the removal has an option that only a dedup takes
   */
  public Summary overlap(
      Documents documents, Documents against, Removal removal, Consumer<Coverage> coverage)
      throws IOException {
    return CutOperation.overlap(
        DiskStorage.INSTANCE, options, documents, against, removal, coverage);
  }
}

package org.extsa;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Objects;
import org.extsa.internal.format.Freshness;
import org.extsa.internal.format.Lineage;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.format.Manifests;
import org.extsa.internal.format.Widths;
import org.extsa.internal.io.Causes;
import org.extsa.internal.io.mapped.MappedArray;
import org.extsa.internal.io.mapped.MappedFile;
import org.extsa.internal.io.mapped.MappingBudget;
import org.extsa.internal.io.storage.DiskStorage;
import org.extsa.internal.io.storage.Storage;

/**
 * A stored suffix array, read-only and memory-mapped. Threads may share it. Reads throw {@link
 * UncheckedIOException} if the file fails, and {@link IllegalStateException} once it is closed.
 */
public final class SuffixArray implements Closeable {
  private static final Storage STORAGE = DiskStorage.INSTANCE;

  private final MappingBudget budget;
  private final MappedFile file;
  private final MappedArray entries;
  private final int width;

  private SuffixArray(Path path, int width, MappingBudget budget) throws IOException {
    this.budget = budget;
    this.file = MappedFile.open(STORAGE, path, budget);
    this.entries = new MappedArray(file, width);
    this.width = width;
  }

  /**
   * Opens an array that has a manifest. The operating system decides which pages stay in memory.
   *
   * @throws IOException if it has no manifest, is no suffix array, or is not as it was written
   */
  public static SuffixArray open(Path array) throws IOException {
    return new SuffixArray(array, widthOf(array), MappingBudget.unlimited());
  }

  /**
   * Opens an array that has a manifest, mapping at most the options' memory.
   *
   * @throws IOException if it has no manifest, is no suffix array, or is not as it was written
   */
  public static SuffixArray open(Path array, Options options) throws IOException {
    return new SuffixArray(array, widthOf(array), new MappingBudget(options.memory()));
  }

  /**
   * Opens any tool's array, or a derived one, of a text of {@code length} symbols. Without a
   * manifest, its size gives the width.
   *
   * @throws IOException if its manifest states another length, or if it is derived and does not
   *     belong to the suffix array that it is named after
   */
  public static SuffixArray open(Path array, long length) throws IOException {
    long bytes = STORAGE.statFile(array).size();
    Manifest manifest = Manifests.hasRoomBeside(array) ? Manifests.ofIndex(STORAGE, array) : null;
    if (manifest == null) {
      return new SuffixArray(array, Widths.of(array, bytes, length), MappingBudget.unlimited());
    } else if (!manifest.kind().hasEntryPerSymbol()) {
      throw Causes.in(array, "is of kind " + manifest.kind().label() + ", which is no array");
    } else if (manifest.length() != length) {
      throw new RefusedException(
          RefusedException.Kind.INDEX_STALE,
          array,
          "is of a text of " + manifest.length() + " symbols, not " + length);
    }
    Freshness.confirm(STORAGE, null, array, manifest, () -> {});
    Lineage.requireOfNamesake(STORAGE, array, manifest);
    return new SuffixArray(array, manifest.width(), MappingBudget.unlimited());
  }

  private static int widthOf(Path array) throws IOException {
    Manifest manifest = Manifests.require(STORAGE, array);
    Manifests.requireArray(array, manifest);
    Freshness.confirm(STORAGE, null, array, manifest, () -> {});
    return manifest.width();
  }

  /** Returns the number of entries, which is the number of symbols in the text. */
  public long length() {
    return entries.length();
  }

  /** Returns the bytes of an entry. */
  public int width() {
    return width;
  }

  /**
   * Returns the position, in symbols, of the suffix with this rank.
   *
   * @param rank from 0, which is the smallest suffix
   * @throws IndexOutOfBoundsException if there is no such rank
   */
  public long get(long rank) {
    Objects.checkIndex(rank, length());
    long stamp = budget.beginReading();
    try {
      return entries.get(rank);
    } finally {
      budget.endReading(stamp);
    }
  }

  /**
   * Copies the positions of {@code count} ranks from {@code rank} on. The fast way to scan.
   *
   * @param offset where the first goes in {@code target}
   * @throws IndexOutOfBoundsException if the ranks do not all exist, or do not fit the target
   */
  public void get(long rank, long[] target, int offset, int count) {
    Objects.checkFromIndexSize(rank, count, length());
    Objects.checkFromIndexSize(offset, count, target.length);
    long stamp = budget.beginReading();
    try {
      entries.get(rank, target, offset, count);
    } finally {
      budget.endReading(stamp);
    }
  }

  /** Waits for the reads in progress, and unmaps the file. */
  @Override
  public void close() throws IOException {
    file.close();
  }
}

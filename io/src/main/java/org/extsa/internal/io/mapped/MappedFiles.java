package org.extsa.internal.io.mapped;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.extsa.internal.io.Resources;
import org.extsa.internal.io.storage.Storage;

/** Some {@link MappedFile}s of one budget that are read together, and are closed together. */
public final class MappedFiles implements Closeable {
  private final Storage storage;
  private final MappingBudget budget;
  private final List<MappedFile> files = new ArrayList<>();
  private volatile boolean closed;

  /** Reads the files. */
  @FunctionalInterface
  public interface Reading<T> {
    T run() throws IOException;
  }

  public MappedFiles(Storage storage, MappingBudget budget) {
    this.storage = storage;
    this.budget = budget;
  }

  /** Adds a file, before other threads know of this. */
  public MappedFile open(Path path) throws IOException {
    MappedFile file = MappedFile.open(storage, path, budget);
    files.add(file);
    return file;
  }

  /** Returns the heap that notes which stretches of the files are mapped. */
  public long tableBytes() {
    long bytes = 0;
    for (MappedFile file : files) {
      bytes += file.tableBytes();
    }
    return bytes;
  }

  /** Runs a reading while the files cannot be unmapped, and fails if a page of theirs has. */
  public <T> T guarded(Reading<T> reading) throws IOException {
    long stamp = budget.beginReading();
    try {
      if (closed) {
        throw new IllegalStateException(files.get(0).path() + " is closed");
      }
      try {
        T result = reading.run();
        for (MappedFile file : files) {
          if (file.hasShrunk()) {
            throw pageFailed();
          }
        }
        return result;
      } finally {
        PageFaults.surface(files.size());
      }
    } catch (InternalError fault) {
      throw pageFailed();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } finally {
      budget.endReading(stamp);
    }
  }

  private IOException pageFailed() {
    String other = files.size() > 1 ? files.get(1).path().toString() : null;
    return new FileSystemException(
        files.get(0).path().toString(),
        other,
        (other == null ? "" : "this or " + other + " ") + "has shrunk, or cannot be read");
  }

  @Override
  public void close() throws IOException {
    closed = true;
    try (Resources all = new Resources()) {
      files.forEach(all::add);
    }
  }
}

package org.extsa.internal.io;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The one way to the file system, so that it can be metered and, in tests, made to fail. */
public interface Storage {
  /** Opens an existing file for reading. */
  OpenFile read(Path file) throws IOException;

  /** Opens a file for reading and writing, keeping its content and creating it if it is missing. */
  OpenFile write(Path file) throws IOException;

  /** Describes what {@code path} leads to, or returns null if there is nothing. */
  @Nullable FileInfo stat(Path path) throws IOException;

  /** Deletes a file or an empty folder, if it exists. */
  void delete(Path path) throws IOException;

  /** Renames atomically, replacing {@code to}. */
  void move(Path from, Path to) throws IOException;

  /** Creates a folder whose parent exists, unless it is there already. */
  void createFolder(Path folder) throws IOException;

  /** Returns the names in a folder. */
  List<String> list(Path folder) throws IOException;

  /** Makes the creations and renames in a folder durable. */
  void syncFolder(Path folder) throws IOException;

  /** Returns the bytes that can still be written in a folder. */
  long freeBytes(Path folder) throws IOException;

  /** Creates and locks a file until the result is closed, or returns null if another holds it. */
  @Nullable Closeable tryLock(Path file) throws IOException;

  /** Reads a whole file that must be small. */
  default byte[] readAll(Path file, int maxBytes) throws IOException {
    try (OpenFile open = read(file)) {
      long size = open.size();
      if (size > maxBytes) {
        throw new DamagedFileException(file, "has " + size + " bytes, expected under " + maxBytes);
      }
      byte[] content = new byte[(int) size];
      open.readFully(0, content, 0, content.length);
      return content;
    }
  }

  /** Gives a file this content, durably. */
  default void writeAll(Path file, byte[] content) throws IOException {
    try (OpenFile open = write(file)) {
      open.write(0, content, 0, content.length);
      open.truncate(content.length);
      open.sync();
    }
  }
}

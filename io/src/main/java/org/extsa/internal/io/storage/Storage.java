package org.extsa.internal.io.storage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.function.Predicate;
import org.extsa.internal.io.Causes;
import org.extsa.internal.io.DamagedFileException;
import org.extsa.internal.io.Resources;
import org.jspecify.annotations.Nullable;

/**
 * The one way to the file system, so that it can be metered and, in tests, made to fail. Each file
 * and folder that it creates is its owner's alone.
 */
public interface Storage {
  /** Ends the name of every temporary file. */
  String TEMPORARY_SUFFIX = ".extsa-tmp";

  /** Stands for standard input, also on a system that has no such file. */
  Path STANDARD_INPUT = Path.of("/dev/stdin");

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

  /** Returns what is in a folder. Unlike a string, a path keeps a name that is not valid text. */
  default List<Path> entries(Path folder) throws IOException {
    return entries(folder, name -> true);
  }

  /** Returns the entries whose names are wanted, and holds no others in memory. */
  List<Path> entries(Path folder, Predicate<String> wanted) throws IOException;

  /** Returns the names in a folder, as far as they can be decoded. */
  default List<String> list(Path folder) throws IOException {
    return entries(folder).stream().map(entry -> String.valueOf(entry.getFileName())).toList();
  }

  /** Names this machine. Two processes get the same name only if each sees the other's id. */
  String machine();

  /** Makes the creations and renames in a folder durable. */
  void syncFolder(Path folder) throws IOException;

  /** Returns the bytes that can still be written in a folder. */
  long freeBytes(Path folder) throws IOException;

  /** Says whether two folders draw on the same free space. */
  boolean sameVolume(Path folder, Path other) throws IOException;

  /** Returns the absolute name, without links, of something that exists. */
  Path realPath(Path path) throws IOException;

  /** Says whether the last name of a path is a symbolic link, wherever that leads. */
  boolean isLink(Path path) throws IOException;

  boolean isWritable(Path folder) throws IOException;

  /** Opens a file, a pipe or a device for reading from start to end. */
  InputStream readStream(Path source) throws IOException;

  /** Creates and locks a file until the result is closed, or returns null if another holds it. */
  @Nullable Closeable tryLock(Path file) throws IOException;

  /** Gives a file or a folder these permission bits, where that is possible. */
  default void setMode(Path path, int mode) throws IOException {}

  /** Gives a file or a folder to a group, where that is possible. */
  default void setGroup(Path path, int group) throws IOException {}

  /** Returns what another program's new file would get in a folder, as a rule by the umask. */
  default Access usualAccess(Path folder) throws IOException {
    return Access.OPEN;
  }

  default boolean exists(Path path) throws IOException {
    return stat(path) != null;
  }

  default boolean isFolder(Path path) throws IOException {
    FileInfo info = stat(path);
    return info != null && info.folder();
  }

  /** See {@link FileInfo#isStoredAt}. */
  default boolean isStored(Path path) throws IOException {
    FileInfo info = stat(path);
    return info != null && info.isStoredAt(path);
  }

  /** Describes a plain file, and throws if {@code path} leads to anything else. */
  default FileInfo statFile(Path path) throws IOException {
    FileInfo info = stat(path);
    if (info == null) {
      throw new NoSuchFileException(path.toString(), null, "no such file");
    } else if (!info.regular()) {
      String kind = info.folder() ? "is a folder" : "is a pipe or a device";
      throw Causes.in(path, kind + ", and a file is needed");
    }
    return info;
  }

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

  /**
   * Replaces a small file atomically and durably, through a draft beside it.
   *
   * @param writer tells apart those who may write at once; a draft that a kill left is used again
   */
  default void replaceAll(Path file, long writer, byte[] content) throws IOException {
    replaceAll(file, writer, content, draft -> {});
  }

  /** What is done to a draft before it takes its file's place. */
  interface Finish {
    void apply(Path draft) throws IOException;
  }

  default void replaceAll(Path file, long writer, byte[] content, Finish finish)
      throws IOException {
    String name =
        UUID.nameUUIDFromBytes((file.getFileName() + "/" + writer).getBytes(UTF_8)).toString();
    Path draft = file.toAbsolutePath().resolveSibling(name + TEMPORARY_SUFFIX);
    try (Resources cleanup = new Resources()) {
      cleanup.add((Closeable) () -> delete(draft));
      writeAll(draft, content);
      finish.apply(draft);
      move(draft, file);
      syncFolder(requireNonNull(draft.getParent()));
    }
  }
}

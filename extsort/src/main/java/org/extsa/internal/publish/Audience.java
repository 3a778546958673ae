package org.extsa.internal.publish;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.extsa.internal.io.scratch.WorkFolder;
import org.extsa.internal.io.storage.Access;
import org.extsa.internal.io.storage.FileInfo;
import org.extsa.internal.io.storage.Storage;

/** Who may read all of some inputs, by their modes and those of the folders above them. */
final class Audience {
  private static final Access PRIVATE = new Access(0600, -1);

  /** No output lies in it. */
  private static final Path NOWHERE = Path.of("");

  /** Each limit, with the folder in which an output is under that limit anyway. */
  private final Map<Access, Path> limits = new HashMap<>();

  private final Storage storage;

  /** Passes over inputs that do not exist. Without any, the data is from a stream, and private. */
  Audience(Storage storage, List<Path> inputs) throws IOException {
    this.storage = storage;
    for (Path input : inputs) {
      add(input, true, new HashSet<>());
    }
    if (limits.isEmpty()) {
      limit(PRIVATE, NOWHERE);
    }
  }

  private void add(Path path, boolean elsewhere, Set<Object> above) throws IOException {
    try {
      FileInfo info = storage.stat(path);
      if (info == null) {
        return;
      } else if (!info.regular() && !info.folder()) {
        // A pipe does not tell who may read what is fed into it.
        limit(PRIVATE, NOWHERE);
        return;
      } else if (elsewhere) {
        addFoldersAbove(storage.realPath(path));
      }
      limit(info.folder() ? ofContent(info.access()) : info.access(), NOWHERE);
      if (info.folder() && above.add(info.identity())) {
        for (Path entry : storage.entries(path, InputFiles::mayBeRead)) {
          add(entry, storage.isLink(entry), above);
        }
        above.remove(info.identity());
      }
    } catch (AccessDeniedException | NoSuchFileException unknown) {
      limit(PRIVATE, NOWHERE);
    }
  }

  /** A work folder hides only what is not finished, and a file in it has its own mode. */
  private void addFoldersAbove(Path file) throws IOException {
    for (Path folder = file.getParent(); folder != null; folder = folder.getParent()) {
      FileInfo info = storage.stat(folder);
      if (info != null && !folder.toString().endsWith(WorkFolder.SUFFIX)) {
        limit(ofContent(info.access()), folder);
      }
    }
  }

  /** Whoever may both list and enter a folder may do anything to a file in it. */
  private static Access ofContent(Access folder) {
    return new Access((folder.mode() >> 2 & folder.mode() & 011) * 7, folder.group());
  }

  private void limit(Access access, Path place) {
    limits.merge(
        access,
        place,
        (one, other) -> one.startsWith(other) ? one : other.startsWith(one) ? other : NOWHERE);
  }

  /** Returns the most that a file of a group, in a real folder, may give its group and others. */
  int sharedWith(int group, Path folder) {
    return limits.entrySet().stream()
        .filter(limit -> !folder.startsWith(limit.getValue()))
        .mapToInt(limit -> limit.getKey().sharedWith(group))
        .reduce(077, (one, other) -> one & other);
  }
}

package org.extsa.internal.io.scratch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.UUID;
import org.extsa.internal.io.storage.Storage;
import org.jspecify.annotations.Nullable;

/**
 * A folder of ours, locked by one operation at a time. Only files with our suffix are ever deleted
 * from it, and the folder itself only once it is empty.
 */
public final class WorkFolder implements Closeable {
  /** Ends the name of every such folder. */
  public static final String SUFFIX = ".extsa";

  public static final int MAX_NAME_BYTES = 255;

  private static final String LOCK = "extsa.lock";
  private static final int LOCK_ATTEMPTS = 3;

  /** Leaves room for a hash and the suffix, though each character has four bytes. */
  private static final int MAX_NAME_CHARACTERS = 55;

  private final Storage storage;
  private final Path path;
  private final Closeable lock;

  private WorkFolder(Storage storage, Path path, Closeable lock) {
    this.storage = storage;
    this.path = path;
    this.lock = lock;
  }

  /** Returns a folder name that starts like {@code name} and is its own for each {@code key}. */
  public static String nameFor(String name, String key) {
    int kept = Math.min(MAX_NAME_CHARACTERS, name.codePointCount(0, name.length()));
    long hash = UUID.nameUUIDFromBytes(key.getBytes(UTF_8)).getMostSignificantBits();
    return name.substring(0, name.offsetByCodePoints(0, kept))
        + "-"
        + HexFormat.of().toHexDigits(hash)
        + SUFFIX;
  }

  /** Returns the folder in which an output is staged. */
  public static Path beside(Path output) {
    String name = String.valueOf(output.getFileName());
    boolean fits = name.getBytes(UTF_8).length + SUFFIX.length() <= MAX_NAME_BYTES;
    return output.resolveSibling(fits ? name + SUFFIX : nameFor(name, name));
  }

  /** Creates or takes over a folder, or returns null if another operation holds it. */
  public static @Nullable WorkFolder tryOpen(Storage storage, Path path) throws IOException {
    for (int attempt = 1; ; attempt++) {
      storage.createFolder(path);
      try {
        Closeable lock = storage.tryLock(path.resolve(LOCK));
        return lock == null ? null : new WorkFolder(storage, path, lock);
      } catch (NoSuchFileException removedMeanwhile) {
        // Its last holder has just finished.
        if (attempt == LOCK_ATTEMPTS) {
          throw removedMeanwhile;
        }
      }
    }
  }

  /** Takes a folder for an operation that has no output. One left by a killed process is reused. */
  public static WorkFolder openAnonymous(Storage storage, Path parent) throws IOException {
    for (int number = 0; ; number++) {
      Path path = parent.resolve("scratch-" + number + SUFFIX);
      boolean existed = storage.exists(path);
      try {
        WorkFolder folder = tryOpen(storage, path);
        if (folder != null) {
          return folder;
        }
      } catch (AccessDeniedException e) {
        // A folder that was there may be another user's.
        if (!existed) {
          throw e;
        }
      }
    }
  }

  public Path path() {
    return path;
  }

  /** Deletes the files whose names end with {@code suffix}. */
  public void clear(String suffix) throws IOException {
    for (String name : storage.list(path)) {
      if (name.endsWith(suffix)) {
        storage.delete(path.resolve(name));
      }
    }
  }

  /** Lets go of the folder, and removes it if nothing is left in it. */
  @Override
  public void close() throws IOException {
    try (lock) {
      storage.delete(path.resolve(LOCK));
    }
    try {
      storage.delete(path);
    } catch (DirectoryNotEmptyException inUse) {
      // It holds a checkpoint, the next operation's lock, or something of the user's.
    }
  }
}

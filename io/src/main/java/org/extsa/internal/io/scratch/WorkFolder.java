package org.extsa.internal.io.scratch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.UUID;
import java.util.regex.Pattern;
import org.extsa.internal.io.Resources;
import org.extsa.internal.io.storage.Storage;
import org.jspecify.annotations.Nullable;

/**
 * A folder of ours, locked by one operation at a time. Only files with our suffix are ever deleted
 * from it, and the folder itself only once it is empty.
 */
public final class WorkFolder implements Closeable {
  /** Ends the name of every such folder. */
  public static final String SUFFIX = ".extsa";

  /** Ends the name of each file of ours in a work folder that is no scratch. */
  public static final String OUTPUT_SUFFIX = ".extsa-out";

  public static final int MAX_NAME_BYTES = 255;

  static final String LOCK = "extsa.lock";
  private static final int LOCK_ATTEMPTS = 3;
  private static final Pattern ANONYMOUS = Pattern.compile("scratch-[0-9a-f]+\\.extsa");

  /** Leaves room for a hash and the suffix, though each character has four bytes. */
  private static final int MAX_NAME_CHARACTERS = 55;

  private final Storage storage;
  private final Path path;
  private final Closeable lock;
  private final Resources tenancy = new Resources();

  private WorkFolder(Storage storage, Path path, Closeable lock) {
    this.storage = storage;
    this.path = path;
    this.lock = lock;
  }

  /** Returns a folder name that starts like {@code name} and is its own for each {@code key}. */
  public static String nameFor(String name, String key) {
    int kept = Math.min(MAX_NAME_CHARACTERS, name.codePointCount(0, name.length()));
    return name.substring(0, name.offsetByCodePoints(0, kept)) + "-" + hash(key) + SUFFIX;
  }

  static String hash(String key) {
    return HexFormat.of()
        .toHexDigits(UUID.nameUUIDFromBytes(key.getBytes(UTF_8)).getMostSignificantBits());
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
        // One that was there may have been made with another mode.
        storage.setMode(path, 0700);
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

  /** Like {@link #tryOpen}, and it does not rely on the lock; see {@link Tenancy}. */
  public static @Nullable WorkFolder tryOpenAlone(Storage storage, Path path) throws IOException {
    WorkFolder folder = tryOpen(storage, path);
    if (folder == null) {
      return null;
    }
    try (Resources held = new Resources()) {
      if (!held.add(folder).tenancy.add(new Tenancy(storage, path)).begin()) {
        return null;
      }
      held.handOver();
      return folder;
    } catch (NoSuchFileException removedMeanwhile) {
      return null;
    }
  }

  /** Makes a folder of a new name, and first removes those that killed processes have left. */
  public static WorkFolder openAnonymous(Storage storage, Path parent) throws IOException {
    for (Path other : anonymousIn(storage, parent)) {
      removeIfLeft(storage, other);
    }
    WorkFolder folder = null;
    while (folder == null) {
      folder =
          tryOpenAlone(
              storage, parent.resolve("scratch-" + hash(UUID.randomUUID().toString()) + SUFFIX));
    }
    return folder;
  }

  private static List<Path> anonymousIn(Storage storage, Path parent) throws IOException {
    try {
      return storage.entries(parent, ANONYMOUS.asMatchPredicate());
    } catch (AccessDeniedException unlisted) {
      // A shared temporary folder may let its users write and not look.
      return List.of();
    }
  }

  private static void removeIfLeft(Storage storage, Path path) {
    try (WorkFolder left = tryOpenAlone(storage, path)) {
      if (left != null) {
        left.empty();
      }
    } catch (IOException anothers) {
      // It may be another user's, and is in nobody's way.
    }
  }

  /** Deletes our files, and all in the work folders within this one, which no user names. */
  public void empty() throws IOException {
    for (Path entry : storage.entries(path)) {
      String name = String.valueOf(entry.getFileName());
      if (name.endsWith(SUFFIX) || name.endsWith(Scratch.SUFFIX) || name.contains(OUTPUT_SUFFIX)) {
        deleteTree(entry);
      }
    }
  }

  /** Deletes a file, or a folder with all in it. It follows no link. */
  public void deleteTree(Path top) throws IOException {
    if (storage.isFolder(top) && !storage.isLink(top)) {
      for (Path entry : storage.entries(top)) {
        deleteTree(entry);
      }
    }
    storage.delete(top);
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
    try (lock;
        tenancy) {
      storage.delete(path.resolve(LOCK));
    }
    try {
      storage.delete(path);
    } catch (DirectoryNotEmptyException inUse) {
      // It holds a checkpoint, the next operation's lock, or something of the user's.
    }
  }
}

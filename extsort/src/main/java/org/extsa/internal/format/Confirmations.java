package org.extsa.internal.format;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.storage.Storage;

/**
 * Notes in the user's cache what has been found out by reading a file, so that it is read once.
 *
 * <p>A note is an empty folder. Its name stands for the file and then spells out the fact, so a
 * file has one note at most. No hash in it needs classes that are slow to load.
 */
public final class Confirmations {
  /** The facts that the cache did not take, by their file. They last as long as the process. */
  private static final Map<String, String> UNSAVED = new ConcurrentHashMap<>();

  private Confirmations() {}

  /** Says whether a fact has been noted. It must name the state of each file that it is about. */
  public static boolean contain(Storage storage, Path file, String fact) throws IOException {
    String key = keyOf(storage, file);
    try {
      return fact.equals(UNSAVED.get(key)) || storage.exists(folder().resolve(key + fact));
    } catch (IOException unreadable) {
      return false;
    }
  }

  public static void add(Storage storage, Path file, String fact) throws IOException {
    String key = keyOf(storage, file);
    try {
      Path folder = folder();
      create(storage, folder);
      for (Path earlier : storage.entries(folder, name -> name.startsWith(key))) {
        storage.delete(earlier);
      }
      create(storage, folder.resolve(key + fact));
    } catch (IOException unwritable) {
      UNSAVED.put(key, fact);
    }
  }

  private static void create(Storage storage, Path folder) throws IOException {
    Path parent = folder.getParent();
    if (parent != null && !storage.isFolder(folder)) {
      create(storage, parent);
      storage.createFolder(folder);
    }
  }

  private static String keyOf(Storage storage, Path file) throws IOException {
    String name = storage.realPath(file).toString();
    return Digest.of(name).hex() + Integer.toHexString(name.hashCode()) + "_";
  }

  private static Path folder() throws IOException {
    Path cache = Path.of(Objects.requireNonNullElse(System.getenv("XDG_CACHE_HOME"), ""));
    if (!cache.isAbsolute()) {
      String home = System.getenv("HOME");
      cache = Path.of(home != null ? home : System.getProperty("user.home"), ".cache");
    }
    if (!cache.isAbsolute()) {
      throw new IOException("the user has no home");
    }
    return cache.resolve("extsa");
  }
}

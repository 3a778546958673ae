package org.extsa.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Stream;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.storage.FileInfo;
import org.extsa.internal.io.storage.Storage;

/**
 * Notes, in the user's cache, which files passed their checksums where no manifest can be written.
 *
 * <p>A note is an empty folder, since making one follows no link in a place that users share. Its
 * name stands for the file and then for its state, so a file has one note at most.
 */
final class Confirmations {
  private Confirmations() {}

  static String nameOf(Path realPath, FileInfo info, Digest digest) {
    return hash(realPath.toString())
        + "_"
        + hash(Manifest.stamp(info) + "/" + digest.bytes() + "/" + digest.hex());
  }

  private static UUID hash(String key) {
    return UUID.nameUUIDFromBytes(key.getBytes(UTF_8));
  }

  /** The second serves a user who has no home that can be written, as in many containers. */
  private static List<Path> folders() {
    Path cache = Path.of(Objects.requireNonNullElse(System.getenv("XDG_CACHE_HOME"), ""));
    return Stream.of(
            (cache.isAbsolute() ? cache : Path.of(System.getProperty("user.home"), ".cache"))
                .resolve("extsa"),
            Path.of(
                System.getProperty("java.io.tmpdir"),
                "extsa-" + hash(System.getProperty("user.name"))))
        .filter(Path::isAbsolute)
        .toList();
  }

  static boolean contain(Storage storage, String name) {
    for (Path folder : folders()) {
      try {
        if (storage.exists(folder.resolve(name))) {
          return true;
        }
      } catch (IOException unreadable) {
        // The next may serve.
      }
    }
    return false;
  }

  static void add(Storage storage, String name) {
    String file = name.substring(0, name.indexOf('_'));
    for (Path folder : folders()) {
      try {
        if (!storage.isFolder(requireNonNull(folder.getParent()))) {
          storage.createFolder(folder.getParent());
        }
        storage.createFolder(folder);
        for (Path earlier : storage.entries(folder, other -> other.startsWith(file))) {
          storage.delete(earlier);
        }
        storage.createFolder(folder.resolve(name));
        return;
      } catch (IOException unwritable) {
        // If none serves, the next query reads the file again.
      }
    }
  }
}

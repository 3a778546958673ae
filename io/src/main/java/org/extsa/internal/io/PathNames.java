package org.extsa.internal.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.net.URI;
import java.net.URLDecoder;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.StringJoiner;

/**
 * Works with names that the locale cannot decode. Such a name is lost in a path's string, and kept
 * in its URI, which has an escape for each byte.
 */
public final class PathNames {
  /** No path holds this. */
  private static final String ESCAPED = "\0";

  private PathNames() {}

  private static boolean isText(Path path) {
    try {
      return path.getFileSystem().getPath(path.toString()).equals(path);
    } catch (InvalidPathException e) {
      return false;
    }
  }

  /** Returns a string from which {@link #decode} makes the same path. */
  public static String encode(Path path) {
    if (isText(path)) {
      return path.toString();
    }
    StringJoiner names = new StringJoiner("/", path.isAbsolute() ? ESCAPED + "/" : ESCAPED, "");
    path.forEach(name -> names.add(escape(name)));
    return names.toString();
  }

  public static Path decode(String encoded) {
    if (!encoded.startsWith(ESCAPED)) {
      return Path.of(encoded);
    }
    Path path = Path.of(encoded.startsWith(ESCAPED + "/") ? "/" : "");
    for (String name : encoded.substring(ESCAPED.length()).split("/", -1)) {
      path = name.isEmpty() ? path : path.resolve(unescape(name));
    }
    return path;
  }

  private static String escape(Path name) {
    return Path.of("/").resolve(name).toUri().getRawPath().replace("/", "");
  }

  private static Path unescape(String name) {
    return requireNonNull(Path.of(URI.create("file:///" + name)).getFileName());
  }

  /** Returns the path beside a file whose name has this ASCII suffix more. */
  public static Path withSuffix(Path file, String suffix) {
    Path name = file.getFileName();
    return name == null || isText(name)
        ? file.resolveSibling(name + suffix)
        : file.resolveSibling(unescape(escape(name) + suffix));
  }

  /** Returns the sibling whose name has a dot before that of a file. */
  public static Path hidden(Path file) {
    Path name = Objects.requireNonNull(file.getFileName());
    return isText(name)
        ? file.resolveSibling("." + name)
        : file.resolveSibling(unescape("." + escape(name)));
  }

  /** Undoes {@link #withSuffix}. */
  public static Path withoutSuffix(Path file, String suffix) {
    String name = encode(requireNonNull(file.getFileName()));
    return file.resolveSibling(decode(name.substring(0, name.length() - suffix.length())));
  }

  /** Returns the bytes of a path's last name: as UTF-8, or as they are if it is not text. */
  public static byte[] bytesOf(Path file) {
    Path name = Objects.requireNonNullElse(file.getFileName(), file);
    return isText(name)
        ? name.toString().getBytes(UTF_8)
        : URLDecoder.decode(escape(name).replace("+", "%2B"), ISO_8859_1).getBytes(ISO_8859_1);
  }
}

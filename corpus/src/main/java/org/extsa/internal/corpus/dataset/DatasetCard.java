package org.extsa.internal.corpus.dataset;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.IntStream;
import org.extsa.internal.io.bytes.FileInput;
import org.extsa.internal.io.storage.Storage;
import org.jspecify.annotations.Nullable;

/**
 * The README of a folder from the Hugging Face Hub, whose YAML header says how to load it. The
 * header is edited by lines, so that all else stays as it was written.
 */
final class DatasetCard {
  private static final int MAX_HEADER_BYTES = 8 << 20;
  private static final Pattern HEADER =
      Pattern.compile("(?s)\\s*---[ \\t]*\\r?\\n.*?\\n(?=---[ \\t]*(?:\\r?\\n|\\z))");

  /** The indent, any dash of a list's item, and any key. */
  private static final Pattern START =
      Pattern.compile("( *)(-\\s+)?(?:[\"']?(\\w+)[\"']?:(?!\\S))?");

  /** A comment; or a scalar in double, single or no quotes, and any colon that makes it a key. */
  private static final Pattern SCALAR =
      Pattern.compile(
          "#.*|(?:\"([^\"]*)\"|'([^']*)'|([^\\s,:#\\[\\]{}-](?:[^\\s,:\\[\\]{}]++| ++(?=\\w)|\\[[\\w!-]+])*+))(:)?");

  private static final Set<String> COUNTS =
      Set.of("splits", "download_size", "dataset_size", "download_checksums", "size_in_bytes");

  private final Storage storage;
  private final Path file;
  private final int headerBytes;
  private final List<String> lines;

  /**
   * An entry of a list under {@code configs}: a configuration, a split or a path.
   *
   * @param globs its files, from the card's folder
   * @param folder its configuration's {@code data_dir} with a slash, or nothing
   */
  record Item(int from, int to, String split, List<String> globs, String folder) {}

  private DatasetCard(Storage storage, Path file, String header) {
    this.storage = storage;
    this.file = file;
    this.headerBytes = header.length();
    this.lines =
        new ArrayList<>(List.of(new String(header.getBytes(ISO_8859_1), UTF_8).split("(?<=\n)")));
  }

  /** Returns null unless the file is a README on which loading depends. */
  static @Nullable DatasetCard at(Storage storage, Path file) throws IOException {
    if (!file.endsWith("README.md")) {
      return null;
    }
    try (InputStream in = FileInput.open(storage, file)) {
      Matcher header = HEADER.matcher(new String(in.readNBytes(MAX_HEADER_BYTES), ISO_8859_1));
      DatasetCard card = header.lookingAt() ? new DatasetCard(storage, file, header.group()) : null;
      return card != null && (card.find("configs") >= 0 || card.find("dataset_info") >= 0)
          ? card
          : null;
    }
  }

  private Matcher start(int line) {
    Matcher start = START.matcher(lines.get(line));
    start.lookingAt();
    return start;
  }

  private int keyColumn(int line) {
    return Math.max(start(line).end(1), start(line).end(2));
  }

  /** Returns the line of a key of the top level, or -1. */
  private int find(String key) {
    for (int line = 0; line < lines.size(); line++) {
      if (keyColumn(line) == 0 && key.equals(start(line).group(3))) {
        return line;
      }
    }
    return -1;
  }

  /** Returns the line after the value of a key, or after an item, that starts in this column. */
  private int end(int first, int column, boolean ofKey) {
    int line = first + 1;
    for (; line < lines.size(); line++) {
      Matcher start = start(line);
      boolean within = start.end(1) > column || (ofKey && start.start(2) == column);
      if (!within && !lines.get(line).isBlank() && !lines.get(line).strip().startsWith("#")) {
        break;
      }
    }
    return line;
  }

  private void erase(int from, int to) {
    Collections.fill(lines.subList(from, to), "");
  }

  private void eraseTop(String key) {
    int line = find(key);
    if (line >= 0) {
      erase(line, end(line, 0, true));
    }
  }

  List<Item> items() {
    List<Item> items = new ArrayList<>();
    int first = find("configs");
    int last = first < 0 ? 0 : end(first, 0, true);
    int configEnd = 0;
    String folder = "";
    for (int line = first + 1; line < last; line++) {
      if (start(line).group(2) != null) {
        int end = end(line, start(line).end(1), false);
        Map<String, List<String>> values = valuesByKey(line, end);
        boolean config = line >= configEnd;
        if (config) {
          configEnd = end;
          folder = values.getOrDefault("data_dir", List.of(".")).get(0) + "/";
        }
        List<String> globs = new ArrayList<>();
        for (String key : List.of("", "data_files", "path")) {
          for (String glob : values.getOrDefault(key, List.of())) {
            globs.add(join(folder, glob));
          }
        }
        if (config && globs.isEmpty()) {
          globs.add(join(folder, "**"));
        }
        String split = config ? "" : values.getOrDefault("split", List.of("")).get(0);
        items.add(new Item(line, end, split, globs, folder));
      }
    }
    return items;
  }

  private static String join(String folder, String glob) {
    return (folder + glob).replace("//", "/").replaceAll("(?<![^/])\\./", "");
  }

  /** Gives each scalar to the last key before it. */
  private Map<String, List<String>> valuesByKey(int from, int to) {
    Map<String, List<String>> values = new HashMap<>();
    String key = "";
    for (Matcher scalar = SCALAR.matcher(String.join("", lines.subList(from, to)));
        scalar.find(); ) {
      if (scalar.group(4) != null) {
        key = valueOf(scalar);
      } else if (!valueOf(scalar).isEmpty()) {
        values.computeIfAbsent(key, any -> new ArrayList<>()).add(valueOf(scalar));
      }
    }
    return values;
  }

  private static String valueOf(MatchResult scalar) {
    return IntStream.rangeClosed(1, 3)
        .mapToObj(scalar::group)
        .filter(Objects::nonNull)
        .findFirst()
        .orElse("");
  }

  /**
   * Copies the card without what the cuts have made untrue.
   *
   * @param name the card's name in the output
   * @param marked whether the records gain a column, which the card's features lack
   */
  void rewrite(Path name, Destination output, boolean marked, OutputStream out) throws IOException {
    eraseTop("size_categories");
    eraseFromInfo(key -> COUNTS.contains(key) || (marked && key.equals("features")));
    eraseLostFiles(name, output);
    out.write(String.join("", lines).getBytes(UTF_8));
    try (InputStream in = FileInput.open(storage, file)) {
      in.skipNBytes(headerBytes);
      in.transferTo(out);
    }
  }

  private void eraseFromInfo(Predicate<String> untrue) {
    int first = find("dataset_info");
    int last = first < 0 ? 0 : end(first, 0, true);
    int column = -1;
    for (int line = first + 1; line < last; line++) {
      Matcher start = start(line);
      String key = start.group(3);
      column = column < 0 && key != null ? keyColumn(line) : column;
      if (key != null && keyColumn(line) == column && untrue.test(key)) {
        erase(line, end(line, column, true));
        // The next key of the item needs the dash above it.
        lines.set(line, start.group(2) == null ? "" : start.group() + " null\n");
      }
    }
    // What is written in braces has no lines of its own.
    if (first >= 0 && (column < 0 || valuesByKey(first, last).containsKey("num_examples"))) {
      eraseTop("dataset_info");
    }
  }

  /**
   * Hugging Face fails on a name that is missing, and on a split or configuration without files.
   */
  private void eraseLostFiles(Path name, Destination output) throws IOException {
    List<Item> items = items();
    Set<String> lost = matching(items, name, output, true);
    Set<String> left = lost.isEmpty() ? Set.of() : matching(items, name, output, false);
    for (Item item : items) {
      if (Collections.disjoint(item.globs(), lost)) {
        continue;
      } else if (Collections.disjoint(item.globs(), left)) {
        erase(item.from(), item.to());
      }
      // A name in brackets has no line of its own, and becomes a pattern, which may match nothing.
      lines
          .subList(item.from(), item.to())
          .replaceAll(
              line ->
                  SCALAR
                      .matcher(line)
                      .replaceAll(
                          scalar -> {
                            String value = valueOf(scalar);
                            boolean gone =
                                lost.contains(join(item.folder(), value)) && !isGlob(value);
                            return Matcher.quoteReplacement(
                                scalar.group().replace(value, gone ? value + "*" : value));
                          }));
    }
  }

  private static boolean isGlob(String name) {
    return name.matches(".*[*?\\[].*");
  }

  /** Returns the globs that match a file which is withdrawn, or one which is not. */
  private Set<String> matching(List<Item> items, Path card, Destination output, boolean withdrawn)
      throws IOException {
    Map<String, PathMatcher> open = new HashMap<>();
    items.forEach(item -> item.globs().forEach(glob -> open.computeIfAbsent(glob, this::matcher)));
    Set<String> found = new HashSet<>(open.keySet());
    Path folder = card.resolveSibling("");
    output.forEachFile(
        (name, staged, gone) -> {
          if (gone == withdrawn) {
            Path below = folder.relativize(name);
            open.values().removeIf(glob -> !below.startsWith("..") && glob.matches(below));
          }
        });
    found.removeAll(open.keySet());
    return found;
  }

  private PathMatcher matcher(String glob) {
    try {
      return file.getFileSystem().getPathMatcher("glob:" + glob.replace("**/", "{**/,}"));
    } catch (PatternSyntaxException literal) {
      return name -> name.toString().equals(glob);
    }
  }
}

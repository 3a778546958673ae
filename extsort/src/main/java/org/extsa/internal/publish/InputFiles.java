package org.extsa.internal.publish;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.extsa.internal.format.Manifests;
import org.extsa.internal.io.Causes;
import org.extsa.internal.io.PathNames;
import org.extsa.internal.io.scratch.WorkFolder;
import org.extsa.internal.io.storage.FileInfo;
import org.extsa.internal.io.storage.Storage;
import org.jspecify.annotations.Nullable;

/**
 * Walks the inputs in their order. It holds the names of the folders that it is in, and no more.
 */
public final class InputFiles {
  private static final Comparator<byte[]> BY_BYTES = Arrays::compareUnsigned;

  private final Storage storage;
  private final List<Path> paths;
  private final Path root;

  /** The outputs that exist, by identity. A link in a folder may lead to one. */
  private final Map<Object, Path> outputs = new HashMap<>();

  private final Origin origin = new Origin();
  private @Nullable Audience audience;

  /**
   * A file to read.
   *
   * @param given the input that it is, or lies in
   * @param name its path below the deepest folder that holds all inputs
   */
  public record Entry(Path given, Path path, Path name, FileInfo info) {}

  /** Told each file. */
  public interface Visitor {
    void visit(Entry file) throws IOException;
  }

  /** Refuses inputs that are missing, or that would be read twice. */
  public InputFiles(Storage storage, List<Path> paths) throws IOException {
    this.storage = storage;
    this.paths = paths;
    Set<Path> given = new HashSet<>();
    Path common = null;
    for (Path path : paths) {
      Path named = absolute(path);
      Path folder = describe(path).folder() ? named : OutputRules.parentOf(named);
      common = common == null ? folder : common;
      while (!folder.startsWith(common) && common.getParent() != null) {
        common = common.getParent();
      }
      if (!given.add(named)) {
        throw givenTwice(path);
      }
    }
    for (Path path : paths) {
      for (Path above = absolute(path).getParent(); above != null; above = above.getParent()) {
        if (given.contains(above)) {
          throw givenTwice(path);
        }
      }
    }
    this.root = requireNonNull(common);
  }

  private static IOException givenTwice(Path path) {
    return Causes.in(path, "is among the inputs twice");
  }

  private static Path absolute(Path path) {
    return path.toAbsolutePath().normalize();
  }

  private FileInfo describe(Path path) throws IOException {
    FileInfo info = storage.stat(path);
    if (info == null) {
      throw new NoSuchFileException(path.toString());
    }
    return info;
  }

  boolean anyLiesIn(Path folder) {
    return paths.stream().anyMatch(path -> absolute(path).startsWith(folder));
  }

  public void walk(Visitor visitor) throws IOException {
    for (Path path : paths) {
      walk(path, path, new HashSet<>(), visitor);
    }
  }

  private void walk(Path given, Path path, Set<Object> above, Visitor visitor) throws IOException {
    FileInfo info = describe(path);
    Path output = outputs.get(info.identity());
    if (output != null) {
      throw OutputRules.isInput(output, "is the input " + path);
    } else if (!info.folder()) {
      visitor.visit(new Entry(given, path, root.relativize(absolute(path)), info));
      return;
    } else if (!above.add(info.identity())) {
      throw Causes.in(path, "links to a folder that it lies in");
    }
    Map<byte[], Path> entries = new TreeMap<>(BY_BYTES);
    storage.entries(path).forEach(entry -> entries.put(PathNames.bytesOf(entry), entry));
    for (Path entry : entries.values()) {
      if (mayBeRead(String.valueOf(entry.getFileName())) && !isManifest(entry)) {
        walk(given, entry, above, visitor);
      }
    }
    above.remove(info.identity());
  }

  static boolean mayBeRead(String name) {
    return !name.startsWith(".") && !name.endsWith(WorkFolder.SUFFIX);
  }

  public Origin origin() {
    return origin;
  }

  /** Outputs hold the documents of the first inputs. The others are only compared with. */
  static Origin originOf(List<InputFiles> inputs) {
    return inputs.isEmpty() ? new Origin() : inputs.get(0).origin;
  }

  Audience audience() throws IOException {
    if (audience == null) {
      audience = new Audience(storage, paths);
    }
    return audience;
  }

  private boolean isManifest(Path file) throws IOException {
    Path described = Manifests.describedBy(file);
    return described != null && Manifests.find(storage, described) != null;
  }

  /** Refuses an output that is an input, or lies in an input folder and so would become one. */
  public void requireOutside(Path output) throws IOException {
    FileInfo present = storage.stat(output);
    if (present != null) {
      outputs.put(present.identity(), output);
    }
    Map<Object, Path> inputs = new HashMap<>();
    for (Path path : paths) {
      inputs.put(describe(path).identity(), path);
    }
    for (Path above = absolute(output); above != null; above = above.getParent()) {
      FileInfo info = storage.stat(above);
      Path input = info == null ? null : inputs.get(info.identity());
      if (input != null) {
        String how = above.equals(absolute(output)) ? "is the input " : "lies in the input ";
        throw OutputRules.isInput(output, how + input);
      }
    }
  }
}

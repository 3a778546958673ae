package org.extsa.internal.publish;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.extsa.RefusedException;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.Causes;
import org.extsa.internal.io.Resources;
import org.extsa.internal.io.Sizes;
import org.extsa.internal.io.scratch.Scratch;
import org.extsa.internal.io.scratch.WorkFolder;
import org.extsa.internal.io.storage.FileInfo;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.operation.Operation;

/**
 * The scratch of one operation: in its output's work folder, or in one under each scratch folder.
 */
public final class ScratchFolder implements Closeable {
  private static final int MAX_PATH_BYTES = 1 << 16;

  /** Stands between the folders in the note of where an output's scratch lies. No path holds it. */
  private static final String SEPARATOR = "\0";

  private final List<WorkFolder> folders;
  private final boolean ownsFolders;
  private final Scratch scratch;
  private boolean kept;

  private ScratchFolder(Operation operation, List<WorkFolder> folders, boolean ownsFolders) {
    this.folders = folders;
    this.ownsFolders = ownsFolders;
    this.scratch = new Scratch(operation.storage(), paths(), operation.monitor()::noteScratch);
  }

  /** Opens the scratch of an output, with whatever an interrupted operation left in it. */
  public static ScratchFolder reopen(Operation operation, Output output) throws IOException {
    Storage storage = operation.storage();
    Path target = output.target().toAbsolutePath().normalize();
    String name = WorkFolder.nameFor(String.valueOf(target.getFileName()), target.toString());
    List<Path> parents = parentsOf(operation);
    List<String> wanted =
        parents.stream()
            .map(parent -> parent.toAbsolutePath().normalize().resolve(name).toString())
            .toList();
    Path note = output.own("scratch-folder");
    if (storage.stat(note) != null) {
      List<String> earlier =
          List.of(new String(storage.readAll(note, MAX_PATH_BYTES), UTF_8).split(SEPARATOR, -1));
      if (!earlier.equals(wanted) && discardAll(operation, earlier)) {
        operation.monitor().notice("starting over: the scratch folder has changed");
      }
      storage.delete(note);
    }
    if (parents.isEmpty()) {
      return new ScratchFolder(operation, List.of(output.folder()), false);
    }
    output.folder().clear(Scratch.SUFFIX);
    storage.writeAll(note, String.join(SEPARATOR, wanted).getBytes(UTF_8));
    return openInAll(operation, parents, parent -> claim(operation, parent, name));
  }

  /** Returns the options' scratch folders. One that is named twice, in any way, counts once. */
  public static List<Path> parentsOf(Operation operation) throws IOException {
    Map<Object, Path> byIdentity = new LinkedHashMap<>();
    for (Path parent : operation.options().scratchFolders()) {
      FileInfo info;
      try {
        info = operation.storage().stat(parent);
      } catch (FileSystemException e) {
        throw unwritable(parent, e);
      }
      byIdentity.putIfAbsent(info == null ? parent : info.identity(), parent);
    }
    return List.copyOf(byIdentity.values());
  }

  private static ScratchFolder openInAll(Operation operation, List<Path> parents, Opener opener)
      throws IOException {
    try (Resources held = new Resources()) {
      List<WorkFolder> folders = new ArrayList<>();
      for (Path parent : parents) {
        folders.add(held.add(opener.openIn(parent)));
      }
      held.handOver();
      return new ScratchFolder(operation, folders, true);
    }
  }

  private static WorkFolder claim(Operation operation, Path parent, String name)
      throws IOException {
    Path wanted = parent.toAbsolutePath().normalize().resolve(name);
    return OutputRules.claim(
        operation.storage(), wanted, cause -> unwritable(parent, cause), wanted, "is in use");
  }

  /** Frees the scratch of an attempt that was given other folders, and says if there was any. */
  private static boolean discardAll(Operation operation, List<String> earlier) throws IOException {
    boolean found = false;
    for (String name : earlier) {
      Path path;
      try {
        path = Path.of(name);
      } catch (InvalidPathException damaged) {
        continue;
      }
      if (name.endsWith(WorkFolder.SUFFIX) && operation.storage().exists(path)) {
        try (WorkFolder folder = WorkFolder.tryOpen(operation.storage(), path)) {
          if (folder != null) {
            found = true;
            folder.clear(Scratch.SUFFIX);
          }
        }
      }
    }
    return found;
  }

  /** Opens empty scratch for an output whose operation does not resume. */
  public static ScratchFolder open(Operation operation, Output output) throws IOException {
    return emptied(reopen(operation, output));
  }

  /**
   * Opens empty scratch for an operation without an output: in the scratch folder, or else beside a
   * file, or in the system's temporary folder if that one's cannot be written.
   */
  public static ScratchFolder openBeside(Operation operation, Path file) throws IOException {
    return openBeside(
        operation, file, parent -> WorkFolder.openAnonymous(operation.storage(), parent));
  }

  /** Like the other, in a folder of this name unless another operation is using that. */
  public static ScratchFolder openBeside(Operation operation, Path file, String name)
      throws IOException {
    Storage storage = operation.storage();
    return openBeside(
        operation,
        file,
        parent -> {
          WorkFolder named = WorkFolder.tryOpenAlone(storage, parent.resolve(name));
          return named != null ? named : WorkFolder.openAnonymous(storage, parent);
        });
  }

  private static ScratchFolder openBeside(Operation operation, Path file, Opener opener)
      throws IOException {
    Opener refusing =
        parent -> {
          try {
            return opener.openIn(parent);
          } catch (FileSystemException e) {
            throw unwritable(parent, e);
          }
        };
    List<Path> chosen = parentsOf(operation);
    ScratchFolder space;
    try {
      space =
          openInAll(
              operation,
              chosen.isEmpty() ? List.of(placeBeside(operation, file)) : chosen,
              refusing);
    } catch (RefusedException e) {
      if (!chosen.isEmpty()) {
        throw e;
      }
      space =
          openInAll(operation, List.of(Path.of(System.getProperty("java.io.tmpdir"))), refusing);
    }
    return emptied(space);
  }

  private interface Opener {
    WorkFolder openIn(Path parent) throws IOException;
  }

  private static Path placeBeside(Operation operation, Path file) throws IOException {
    // A pipe lies among the devices, where files would take RAM.
    FileInfo info = file.equals(Storage.STANDARD_INPUT) ? null : operation.storage().stat(file);
    boolean stored = info != null && (info.regular() || info.folder());
    return stored
        ? OutputRules.parentOf(file.toAbsolutePath().normalize())
        : Path.of("").toAbsolutePath();
  }

  /** Opens empty scratch in a work folder of this name, in the scratch folder or else in home. */
  public static ScratchFolder openNamed(Operation operation, Path home, String name)
      throws IOException {
    List<Path> chosen = parentsOf(operation);
    return emptied(
        openInAll(
            operation,
            chosen.isEmpty() ? List.of(home) : chosen,
            parent -> claim(operation, parent, name)));
  }

  private static ScratchFolder emptied(ScratchFolder space) throws IOException {
    try (Resources held = new Resources()) {
      for (WorkFolder folder : held.add(space).folders) {
        folder.clear(Scratch.SUFFIX);
      }
      held.handOver();
      return space;
    }
  }

  private static RefusedException unwritable(Path folder, FileSystemException cause) {
    return new RefusedException(
        RefusedException.Kind.SCRATCH_UNWRITABLE,
        folder,
        "cannot take scratch: " + Causes.of(cause));
  }

  public Scratch scratch() {
    return scratch;
  }

  /** Returns the first folder, which has the files that are not spread. */
  public Path path() {
    return folders.get(0).path();
  }

  public List<Path> paths() {
    return folders.stream().map(WorkFolder::path).toList();
  }

  /** Refuses, unless forced, if a disk has no room for its part of so many bytes. */
  public void requireFree(Operation operation, long bytes) throws IOException {
    for (Path folder : paths()) {
      long part = partOn(operation.storage(), folder, paths(), bytes);
      requireFree(
          operation, OutputRules.parentOf(folder), part, operation.storage().freeBytes(folder));
    }
  }

  /** Returns how many of the bytes that are spread over some folders lie on a folder's volume. */
  public static long partOn(Storage storage, Path folder, List<Path> spread, long bytes)
      throws IOException {
    int sharing = 0;
    for (Path other : spread) {
      sharing += storage.sameVolume(folder, other) ? 1 : 0;
    }
    return Bits.ceilDiv(bytes * sharing, spread.size());
  }

  public static void requireFree(Operation operation, Path folder, long needed, long free)
      throws RefusedException {
    if (needed > free && !operation.options().force()) {
      throw new RefusedException(
          RefusedException.Kind.DISK_TOO_SMALL,
          folder,
          "up to %s of disk are needed, and %s are free"
              .formatted(Sizes.format(needed), Sizes.format(free)),
          needed);
    }
  }

  /** Makes {@link #close} leave the files. */
  public void keep() {
    kept = true;
  }

  @Override
  public void close() throws IOException {
    try (Resources held = new Resources()) {
      for (WorkFolder folder : folders) {
        if (ownsFolders) {
          held.add(folder);
        }
        if (!kept) {
          held.add((Closeable) () -> folder.clear(Scratch.SUFFIX));
        }
      }
      held.add(scratch);
    }
  }
}

package org.extsa.internal.publish;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.extsa.RefusedException;
import org.extsa.internal.io.Causes;
import org.extsa.internal.io.Resources;
import org.extsa.internal.io.Sizes;
import org.extsa.internal.io.scratch.Scratch;
import org.extsa.internal.io.scratch.WorkFolder;
import org.extsa.internal.io.storage.FileInfo;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.operation.Operation;

/**
 * The scratch of one operation: in its output's work folder, or in one under the scratch folder.
 */
public final class ScratchFolder implements Closeable {
  private static final int MAX_PATH_BYTES = 1 << 16;

  private final WorkFolder folder;
  private final boolean ownsFolder;
  private final Scratch scratch;
  private boolean kept;

  private ScratchFolder(Operation operation, WorkFolder folder, boolean ownsFolder) {
    this.folder = folder;
    this.ownsFolder = ownsFolder;
    this.scratch =
        new Scratch(operation.storage(), folder.path(), operation.monitor()::noteScratch);
  }

  /** Opens the scratch of an output, with whatever an interrupted operation left in it. */
  public static ScratchFolder reopen(Operation operation, Output output) throws IOException {
    Storage storage = operation.storage();
    Path target = output.target().toAbsolutePath().normalize();
    Path wanted = output.folder().path();
    Path parent = operation.options().scratchFolder().orElse(null);
    if (parent != null) {
      String name = WorkFolder.nameFor(String.valueOf(target.getFileName()), target.toString());
      wanted = parent.toAbsolutePath().normalize().resolve(name);
    }
    Path note = output.own("scratch-folder");
    if (storage.stat(note) != null) {
      discardElsewhere(operation, new String(storage.readAll(note, MAX_PATH_BYTES), UTF_8), wanted);
      storage.delete(note);
    }
    if (parent == null) {
      return new ScratchFolder(operation, output.folder(), false);
    }
    output.folder().clear(Scratch.SUFFIX);
    storage.writeAll(note, wanted.toString().getBytes(UTF_8));
    return new ScratchFolder(operation, claim(operation, parent, wanted), true);
  }

  private static WorkFolder claim(Operation operation, Path parent, Path wanted)
      throws IOException {
    return OutputRules.claim(
        operation.storage(), wanted, cause -> unwritable(parent, cause), wanted, "is in use");
  }

  /** Frees the scratch of an earlier attempt that was given another scratch folder. */
  private static void discardElsewhere(Operation operation, String earlier, Path wanted)
      throws IOException {
    Path path;
    try {
      path = Path.of(earlier);
    } catch (InvalidPathException damaged) {
      return;
    }
    if (path.equals(wanted)
        || !earlier.endsWith(WorkFolder.SUFFIX)
        || operation.storage().stat(path) == null) {
      return;
    }
    try (WorkFolder folder = WorkFolder.tryOpen(operation.storage(), path)) {
      if (folder != null) {
        operation.monitor().notice("starting over: the scratch folder has changed");
        folder.clear(Scratch.SUFFIX);
      }
    }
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
    FileSystemException refusal = null;
    for (Path parent : placesFor(operation, file)) {
      WorkFolder folder;
      try {
        folder = opener.openIn(parent);
      } catch (FileSystemException e) {
        refusal = unwritable(parent, e);
        continue;
      }
      return emptied(new ScratchFolder(operation, folder, true));
    }
    throw requireNonNull(refusal);
  }

  private interface Opener {
    WorkFolder openIn(Path parent) throws IOException;
  }

  private static List<Path> placesFor(Operation operation, Path file) throws IOException {
    Optional<Path> chosen = operation.options().scratchFolder();
    if (chosen.isPresent()) {
      return List.of(chosen.get());
    }
    // A pipe lies among the devices, where files would take RAM.
    FileInfo info = file.equals(Storage.STANDARD_INPUT) ? null : operation.storage().stat(file);
    boolean stored = info != null && (info.regular() || info.folder());
    return List.of(
        stored
            ? OutputRules.parentOf(file.toAbsolutePath().normalize())
            : Path.of("").toAbsolutePath(),
        Path.of(System.getProperty("java.io.tmpdir")));
  }

  /** Opens empty scratch in a work folder of this name, in the scratch folder or else in home. */
  public static ScratchFolder openNamed(Operation operation, Path home, String name)
      throws IOException {
    Path parent = operation.options().scratchFolder().orElse(home);
    return emptied(
        new ScratchFolder(operation, claim(operation, parent, parent.resolve(name)), true));
  }

  private static ScratchFolder emptied(ScratchFolder space) throws IOException {
    try (Resources held = new Resources()) {
      held.add(space).folder.clear(Scratch.SUFFIX);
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

  public Path path() {
    return folder.path();
  }

  /** Refuses, unless forced, if the scratch folder has less room than this. */
  public void requireFree(Operation operation, long bytes) throws IOException {
    requireFree(
        operation, OutputRules.parentOf(path()), bytes, operation.storage().freeBytes(path()));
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
      if (ownsFolder) {
        held.add(folder);
      }
      if (!kept) {
        held.add((Closeable) () -> folder.clear(Scratch.SUFFIX));
      }
      held.add(scratch);
    }
  }
}

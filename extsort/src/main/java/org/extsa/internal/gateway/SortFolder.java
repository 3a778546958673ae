package org.extsa.internal.gateway;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.extsa.Options;
import org.extsa.OutputKind;
import org.extsa.SymbolType;
import org.extsa.internal.build.Build;
import org.extsa.internal.build.BuildSpec;
import org.extsa.internal.format.Freshness;
import org.extsa.internal.format.IndexedText;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.format.Manifests;
import org.extsa.internal.format.Widths;
import org.extsa.internal.io.DamagedFileException;
import org.extsa.internal.io.scratch.Scratch;
import org.extsa.internal.io.scratch.WorkFolder;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.publish.Output;
import org.extsa.internal.publish.ScratchFolder;
import org.extsa.internal.publish.ShellWords;

/**
 * The work folder in which a text is written and sorted. Each operation makes all in it again, but
 * for the sort: its checkpoint, or its finished array, serves any that writes the same text.
 */
public final class SortFolder implements Closeable {
  private final Operation operation;
  private final Storage storage;
  private final ScratchFolder folder;
  private final Path array;
  private final boolean resumable;
  private boolean succeeded;

  /** Claims the folder for an output, in the scratch folder or else in {@code home}. */
  public SortFolder(Operation operation, Path home, Path output) throws IOException {
    this(operation, ScratchFolder.openNamed(operation, home, nameFor(output)), true);
  }

  private SortFolder(Operation operation, ScratchFolder folder, boolean resumable) {
    // A folder of a random name would not be found again.
    this.resumable = resumable;
    this.operation =
        resumable
            ? operation
            : operation.with(operation.options().toBuilder().checkpoints(false).build());
    this.storage = operation.storage();
    this.folder = folder;
    this.array = folder.path().resolve("array" + WorkFolder.OUTPUT_SUFFIX);
  }

  /** Takes a folder for an operation that has no output. */
  public static SortFolder beside(Operation operation, Path input) throws IOException {
    ScratchFolder folder = ScratchFolder.openBeside(operation, input, nameFor(input));
    return new SortFolder(operation, folder, folder.path().endsWith(nameFor(input)));
  }

  private static String nameFor(Path subject) {
    Path key = subject.toAbsolutePath().normalize();
    return WorkFolder.nameFor(key.getFileName() + "-documents", key.toString());
  }

  /** Returns the path for a file that goes when this is closed. */
  public Path file(String name) {
    return folder.path().resolve(name + Scratch.SUFFIX);
  }

  Scratch scratch() {
    return folder.scratch();
  }

  /** Refuses a text whose sort needs more memory, or whose array and more need too much disk. */
  void requireRoom(Path name, long length, long moreBytes) throws IOException {
    BuildSpec.fromBudget(operation.options(), name, length, operation.symbols());
    if (!holdsSort()) {
      folder.requireFree(operation, length * Widths.least(length) + moreBytes);
    }
  }

  /**
   * Sorts a text, unless an earlier operation has, and returns its array, of the least width.
   *
   * @param share the sort's part of the progress bar
   */
  public Path sort(Path text, double share) throws IOException {
    Options.Builder options = operation.options().toBuilder().width(Options.MIN_WIDTH);
    Operation inner = operation.with(options.scratchFolders(folder.paths()).build());
    if (isArrayOf(text)) {
      operation.monitor().notice("resuming after the sort");
      operation.monitor().skip(share);
      tidyUp(inner, array);
    } else {
      deleteArray();
      operation.monitor().weigh(share);
      new Build(inner, array).asPart().from(text);
      operation.monitor().weigh(1);
    }
    return array;
  }

  /** Sorts a file's bytes, as the rest of an operation, into an output of the least width. */
  public static void sortBytes(Operation operation, Path text, Path output) throws IOException {
    Options.Builder bytes = operation.options().toBuilder().symbols(SymbolType.U8);
    new Build(operation.with(bytes.width(Options.MIN_WIDTH).build()), output).from(text);
  }

  /** Frees the scratch of a build that a kill has met after its output was in place. */
  public static void tidyUp(Operation operation, Path built) throws IOException {
    try (Output output = Output.claim(operation, built, List.of())) {
      ScratchFolder.open(operation, output).close();
    }
  }

  /** Sorts a text for a larger work, which says where a checkpoint is kept. Returns its length. */
  public static long sortAsPart(Operation operation, Path text, Map<OutputKind, Path> outputs)
      throws IOException {
    return new Build(operation, outputs).asPart().from(text);
  }

  IndexedText sorted(Path text) throws IOException {
    return IndexedText.bySize(
        storage, operation.options(), text, array, Manifests.require(storage, array));
  }

  private boolean isArrayOf(Path text) throws IOException {
    Manifest manifest;
    try {
      manifest = storage.exists(array) ? Manifests.find(storage, array) : null;
    } catch (DamagedFileException e) {
      manifest = null;
    }
    if (manifest == null) {
      return false;
    }
    String objection = null;
    if (!manifest.text().equals(Freshness.digest(operation, text))
        || !Optional.of(manifest.symbols()).equals(operation.options().symbols())) {
      objection = "the documents have changed";
    } else if (!manifest.data().equals(Freshness.digest(operation, array))) {
      objection = "the sorted array is damaged";
    }
    if (objection != null) {
      operation.monitor().notice("starting over: " + objection);
    }
    return objection == null;
  }

  private void deleteArray() throws IOException {
    storage.delete(Manifests.pathOf(array));
    storage.delete(array);
  }

  private boolean holdsSort() throws IOException {
    return storage.exists(array) || storage.exists(WorkFolder.beside(array));
  }

  /** Says that the outputs are in place, so that nothing is worth keeping. */
  public void succeed() {
    succeeded = true;
  }

  @Override
  public void close() throws IOException {
    try (folder) {
      if (succeeded || !resumable || !operation.options().keepCheckpoints()) {
        deleteArray();
      } else if (holdsSort()) {
        String kept = "the sort is kept, and the same command resumes from it; to discard it: ";
        operation.monitor().notice(kept + "rm -r " + ShellWords.words(folder.paths()));
      }
    }
  }
}

package org.extsa.internal.corpus.place;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.extsa.Options;
import org.extsa.internal.build.Build;
import org.extsa.internal.build.BuildSpec;
import org.extsa.internal.format.Freshness;
import org.extsa.internal.format.IndexedText;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.format.Manifests;
import org.extsa.internal.io.DamagedFileException;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.Resources;
import org.extsa.internal.io.scratch.Scratch;
import org.extsa.internal.io.scratch.WorkFolder;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.publish.Output;
import org.extsa.internal.publish.OutputRules;
import org.extsa.internal.publish.ScratchFolder;
import org.extsa.internal.publish.ShellWords;

/**
 * The folder in which documents are packed and sorted. All in it is made again by each run, but for
 * the sort: its checkpoint, or its finished array, serves any run that packs the same text.
 */
public final class Workspace implements Closeable {
  private final Operation operation;
  private final WorkFolder folder;
  private final Path array;
  private boolean succeeded;

  private Workspace(Operation operation, WorkFolder folder) {
    this.operation = operation;
    this.folder = folder;
    this.array = folder.path().resolve("array" + Output.SUFFIX);
  }

  /** Opens the workspace for {@code subject}, in the scratch folder or else in {@code home}. */
  public static Workspace open(Operation operation, Path home, Path subject) throws IOException {
    Path key = subject.toAbsolutePath().normalize();
    String name = WorkFolder.nameFor(key.getFileName() + "-documents", key.toString());
    Path parent = operation.options().scratchFolder().orElse(home);
    try (Resources held = new Resources()) {
      WorkFolder folder =
          held.add(ScratchFolder.claimFolder(operation, parent, parent.resolve(name)));
      folder.clear(Scratch.SUFFIX);
      held.handOver();
      return new Workspace(operation, folder);
    }
  }

  /** Returns the path for a file that goes when this is closed. */
  public Path file(String name) {
    return folder.path().resolve(name + Scratch.SUFFIX);
  }

  public Scratch newScratch() {
    return new Scratch(operation.storage(), folder.path(), operation.monitor()::noteScratch);
  }

  /** Refuses, unless forced or resuming, if there is less room than this. */
  public void requireFree(long bytes) throws IOException {
    if (!holdsSort()) {
      ScratchFolder.requireFree(
          operation,
          OutputRules.parentOf(folder.path()),
          bytes,
          operation.storage().freeBytes(folder.path()));
    }
  }

  /** Sorts a text, unless an earlier run has. {@code share} is the sort's part of the job. */
  public IndexedText sort(Path text, BuildSpec.Planning planning, double share) throws IOException {
    Options options =
        operation.options().toBuilder()
            .width(Options.MIN_WIDTH)
            .scratchFolder(folder.path())
            .build();
    Operation inner = operation.with(options);
    if (isArrayOf(text)) {
      operation.monitor().notice("resuming after the sort");
      operation.monitor().skip(share);
      // A kill may have come before the build had tidied up.
      try (Output output = Output.claim(inner, array, List.of())) {
        ScratchFolder.open(inner, output).close();
      }
    } else {
      deleteArray();
      operation.monitor().weigh(share);
      new Build(inner, array, planning).asPart().from(text);
      operation.monitor().weigh(1);
    }
    return IndexedText.bySize(
        operation.storage(), options, text, array, Manifests.require(operation.storage(), array));
  }

  private boolean isArrayOf(Path text) throws IOException {
    Manifest manifest;
    try {
      manifest =
          operation.storage().stat(array) == null
              ? null
              : Manifests.find(operation.storage(), array);
    } catch (DamagedFileException e) {
      manifest = null;
    }
    if (manifest == null) {
      return false;
    }
    String objection = null;
    if (!manifest.text().equals(digest(text))
        || !Optional.of(manifest.symbols()).equals(operation.options().symbols())) {
      objection = "the documents have changed";
    } else if (!manifest.data().equals(digest(array))) {
      objection = "the sorted array is damaged";
    }
    if (objection != null) {
      operation.monitor().notice("starting over: " + objection);
    }
    return objection == null;
  }

  private Digest digest(Path file) throws IOException {
    return Freshness.digest(operation.storage(), file, bytes -> operation.monitor().checkRunning());
  }

  private void deleteArray() throws IOException {
    operation.storage().delete(Manifests.pathOf(array));
    operation.storage().delete(array);
  }

  private boolean holdsSort() throws IOException {
    return operation.storage().stat(array) != null
        || operation.storage().stat(WorkFolder.beside(array)) != null;
  }

  /** Says that the outputs are in place, so that nothing is worth keeping. */
  public void succeed() {
    succeeded = true;
  }

  @Override
  public void close() throws IOException {
    try (folder) {
      folder.clear(Scratch.SUFFIX);
      if (succeeded || !operation.options().keepCheckpoints()) {
        deleteArray();
      } else if (holdsSort()) {
        operation
            .monitor()
            .notice(
                "the sort is kept, and the same command resumes from it; to discard it: rm -r "
                    + ShellWords.word(folder.path()));
      }
    }
  }
}

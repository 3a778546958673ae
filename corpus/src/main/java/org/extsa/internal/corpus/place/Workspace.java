package org.extsa.internal.corpus.place;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.extsa.Options;
import org.extsa.internal.build.Blueprint;
import org.extsa.internal.build.Build;
import org.extsa.internal.format.IndexedText;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.format.Manifests;
import org.extsa.internal.format.Ownership;
import org.extsa.internal.io.DamagedFileException;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.Resources;
import org.extsa.internal.io.Scratch;
import org.extsa.internal.io.WorkFolder;
import org.extsa.internal.run.Output;
import org.extsa.internal.run.OutputRules;
import org.extsa.internal.run.Run;
import org.extsa.internal.run.ScratchSpace;
import org.extsa.internal.run.Shell;

/**
 * The folder in which documents are packed and sorted. All in it is made again by each run, but for
 * the sort: its checkpoint, or its finished array, serves any run that packs the same text.
 */
public final class Workspace implements Closeable {
  private final Run run;
  private final WorkFolder folder;
  private final Path array;
  private boolean succeeded;

  private Workspace(Run run, WorkFolder folder) {
    this.run = run;
    this.folder = folder;
    this.array = folder.path().resolve("array" + Output.SUFFIX);
  }

  /** Opens the workspace for {@code subject}, in the scratch folder or else in {@code home}. */
  public static Workspace open(Run run, Path home, Path subject) throws IOException {
    Path key = subject.toAbsolutePath().normalize();
    String name = WorkFolder.nameFor(key.getFileName() + "-documents", key.toString());
    Path parent = run.options().scratchFolder().orElse(home);
    try (Resources held = new Resources()) {
      WorkFolder folder = held.add(ScratchSpace.claimFolder(run, parent, parent.resolve(name)));
      folder.clear(Scratch.SUFFIX);
      held.handOver();
      return new Workspace(run, folder);
    }
  }

  /** Returns the path for a file that goes when this is closed. */
  public Path file(String name) {
    return folder.path().resolve(name + Scratch.SUFFIX);
  }

  public Scratch newScratch() {
    return new Scratch(run.storage(), folder.path(), run.monitor()::noteScratch);
  }

  /** Refuses, unless forced or resuming, if there is less room than this. */
  public void requireFree(long bytes) throws IOException {
    if (!holdsSort()) {
      ScratchSpace.requireFree(
          run, OutputRules.parentOf(folder.path()), bytes, run.storage().freeBytes(folder.path()));
    }
  }

  /** Sorts a text, unless an earlier run has. {@code share} is the sort's part of the job. */
  public IndexedText sort(Path text, Blueprint.Planning planning, double share) throws IOException {
    Options options =
        run.options().toBuilder().width(Options.MIN_WIDTH).scratchFolder(folder.path()).build();
    Run inner = run.with(options);
    if (isArrayOf(text)) {
      run.monitor().notice("resuming after the sort");
      run.monitor().skip(share);
      // A kill may have come before the build had tidied up.
      try (Output output = Output.claim(inner, array, List.of())) {
        ScratchSpace.open(inner, output).close();
      }
    } else {
      deleteArray();
      run.monitor().weigh(share);
      new Build(inner, array, planning).asPart().from(text);
      run.monitor().weigh(1);
    }
    return IndexedText.bySize(
        run.storage(), options, text, array, Manifests.require(run.storage(), array));
  }

  private boolean isArrayOf(Path text) throws IOException {
    Manifest manifest;
    try {
      manifest = run.storage().stat(array) == null ? null : Manifests.find(run.storage(), array);
    } catch (DamagedFileException e) {
      manifest = null;
    }
    if (manifest == null) {
      return false;
    }
    String objection = null;
    if (!manifest.text().equals(digest(text))
        || !Optional.of(manifest.symbols()).equals(run.options().symbols())) {
      objection = "the documents have changed";
    } else if (!manifest.data().equals(digest(array))) {
      objection = "the sorted array is damaged";
    }
    if (objection != null) {
      run.monitor().notice("starting over: " + objection);
    }
    return objection == null;
  }

  private Digest digest(Path file) throws IOException {
    return Ownership.digest(run.storage(), file, bytes -> run.monitor().checkRunning());
  }

  private void deleteArray() throws IOException {
    run.storage().delete(Manifests.pathOf(array));
    run.storage().delete(array);
  }

  private boolean holdsSort() throws IOException {
    return run.storage().stat(array) != null
        || run.storage().stat(WorkFolder.beside(array)) != null;
  }

  /** Says that the outputs are in place, so that nothing is worth keeping. */
  public void succeed() {
    succeeded = true;
  }

  @Override
  public void close() throws IOException {
    try (folder) {
      folder.clear(Scratch.SUFFIX);
      if (succeeded || !run.options().keepCheckpoints()) {
        deleteArray();
      } else if (holdsSort()) {
        run.monitor()
            .notice(
                "the sort is kept, and the same command resumes from it; to discard it: rm -r "
                    + Shell.word(folder.path()));
      }
    }
  }
}

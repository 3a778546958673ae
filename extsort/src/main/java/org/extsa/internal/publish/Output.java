package org.extsa.internal.publish;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.extsa.internal.format.Freshness;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.format.ManifestJson;
import org.extsa.internal.format.Manifests;
import org.extsa.internal.io.Resources;
import org.extsa.internal.io.scratch.WorkFolder;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.operation.Operation;
import org.jspecify.annotations.Nullable;

/**
 * An output in the making, staged in {@code OUT.extsa} beside its place. Holding that folder keeps
 * other operations off the same output.
 *
 * <p>Publishing takes three renames: the old manifest aside, the data in, the new manifest in. So
 * data never stands beside another's manifest, and {@link #settle} can tell from what is left
 * whether to finish or to undo.
 */
public final class Output implements Closeable {

  private final Storage storage;
  private final Path target;
  private final WorkFolder folder;
  private final Privacy privacy;
  private @Nullable Manifest documents;
  private boolean kept;

  private Output(Storage storage, Path target, WorkFolder folder, Privacy privacy) {
    this.storage = storage;
    this.target = target;
    this.folder = folder;
    this.privacy = privacy;
  }

  /** Claims an output, no more open than its inputs, or throws why it may not be written. */
  public static Output claim(Operation operation, Path target, List<Path> inputs)
      throws IOException {
    Storage storage = operation.storage();
    OutputRules.checkPlace(storage, target, inputs);
    return claim(operation, target, Privacy.of(storage, target, inputs), false);
  }

  /** The same for a place that has been checked. */
  static Output claim(Operation operation, Path target, Privacy privacy, boolean hasOrigin)
      throws IOException {
    Storage storage = operation.storage();
    WorkFolder folder = OutputRules.claim(storage, WorkFolder.beside(target), target);
    try (Resources held = new Resources()) {
      Output output = new Output(storage, target, held.add(folder), privacy);
      output.settle();
      output.documents = OutputRules.checkReplaceable(operation, target, hasOrigin);
      held.handOver();
      return output;
    }
  }

  public Path target() {
    return target;
  }

  /** Returns the manifest of the documents that this would replace without force, if any. */
  @Nullable Manifest replacedDocuments() {
    return documents;
  }

  WorkFolder folder() {
    return folder;
  }

  /** Returns the file to write. It may hold what an interrupted operation wrote. */
  public Path staged() {
    return own("data");
  }

  Path own(String name) {
    return folder.path().resolve(name + WorkFolder.OUTPUT_SUFFIX);
  }

  /** Puts the staged file, which must be durable, in place with this manifest. */
  public void publish(Manifest manifest) throws IOException {
    Path manifestPath = Manifests.pathOf(target);
    Path stagedManifest = Manifests.stagedPathOf(target);
    storage.writeAll(stagedManifest, ManifestJson.write(manifest));
    privacy.apply(stagedManifest, manifestPath);
    storage.syncFolder(folder.path());
    if (storage.exists(manifestPath)) {
      moveDurably(manifestPath, own("old-manifest"));
    }
    applyPrivacy();
    moveDurably(staged(), target);
    if (manifest.kind().isStamped() && manifest.data().bytes() > Freshness.ALWAYS_READ_BYTES) {
      // Moving a file changes its stamp.
      String stamp = Manifest.stamp(storage.statFile(target));
      storage.writeAll(own("stamped"), ManifestJson.write(manifest.withDataStamp(stamp)));
      privacy.apply(own("stamped"), stagedManifest);
      stagedManifest = own("stamped");
    }
    moveDurably(stagedManifest, manifestPath);
  }

  /** Gives the staged file the mode that it will have in its place. */
  void applyPrivacy() throws IOException {
    privacy.apply(staged(), target);
  }

  private void moveDurably(Path from, Path to) throws IOException {
    storage.move(from, to);
    storage.syncFolder(OutputRules.parentOf(target));
  }

  /** Finishes a publishing that has replaced the data, and undoes one that has not. */
  private void settle() throws IOException {
    if (Manifests.isHalfPublished(storage, target)) {
      Path due = storage.exists(staged()) ? own("old-manifest") : Manifests.stagedPathOf(target);
      if (storage.exists(due) && storage.exists(target)) {
        moveDurably(due, Manifests.pathOf(target));
      }
    }
    // Before the staged data can go: a staged manifest without it means "published".
    storage.delete(Manifests.stagedPathOf(target));
    storage.delete(own("old-manifest"));
  }

  /** Makes {@link #close} leave the staged file, for a later call to go on with. */
  public void keep() {
    kept = true;
  }

  @Override
  public void close() throws IOException {
    try (folder) {
      settle();
      if (!kept) {
        folder.clear(WorkFolder.OUTPUT_SUFFIX);
      }
    }
  }
}

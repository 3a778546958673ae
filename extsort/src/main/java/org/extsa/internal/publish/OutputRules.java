package org.extsa.internal.publish;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.extsa.RefusedException;
import org.extsa.internal.format.FileKind;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.format.Manifests;
import org.extsa.internal.io.Causes;
import org.extsa.internal.io.DamagedFileException;
import org.extsa.internal.io.scratch.WorkFolder;
import org.extsa.internal.io.storage.FileInfo;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.operation.Operation;
import org.jspecify.annotations.Nullable;

/** What an output may replace: an earlier output, with force any other file, and never an input. */
public final class OutputRules {
  private OutputRules() {}

  public static Path parentOf(Path file) {
    Path absolute = file.toAbsolutePath();
    return Objects.requireNonNullElse(absolute.getParent(), absolute);
  }

  /** Refuses an output or manifest that has no folder, is no plain file, or is an input. */
  public static void checkPlace(Storage storage, Path target, List<Path> inputs)
      throws IOException {
    checkFile(storage, target, inputs);
    checkFile(storage, Manifests.pathOf(target), inputs);
  }

  /** Refuses outputs of one operation, which need not exist yet, of which two have one name. */
  public static void checkDistinct(List<Path> outputs) throws RefusedException {
    Set<Path> taken = new HashSet<>();
    for (Path output : outputs) {
      Path place = output.toAbsolutePath().normalize();
      if (!taken.add(place) || !taken.add(Manifests.pathOf(place))) {
        throw unwritable(output, "is another output of this command");
      }
    }
  }

  /** Like {@link #checkPlace}, for a file that has no manifest. */
  public static void checkFile(Storage storage, Path file, List<Path> inputs) throws IOException {
    if (!storage.isFolder(parentOf(file))) {
      throw unwritable(
          file,
          "its folder does not exist; make it with mkdir -p "
              + ShellWords.word(Objects.requireNonNullElse(file.getParent(), file)));
    }
    FileInfo present = storage.stat(file);
    if (present == null) {
      return;
    } else if (!present.regular()) {
      throw unwritable(file, present.folder() ? "is a folder" : "is a pipe or a device");
    }
    for (Path input : inputs) {
      FileInfo info = storage.stat(input);
      if (info != null && info.identity().equals(present.identity())) {
        throw isInput(file, "is the input " + input);
      }
    }
  }

  /** Refuses, without touching anything, what {@link Output#claim} would refuse later. */
  public static void checkAhead(Operation operation, Path target, List<Path> inputs)
      throws IOException {
    checkPlace(operation.storage(), target, inputs);
    if (!Manifests.isHalfPublished(operation.storage(), target)) {
      checkReplaceable(operation, target, false);
    }
  }

  /**
   * Refuses to replace, without force, what is not empty and no manifest of ours accounts for.
   *
   * @param hasOrigin whether the output may replace documents, and its {@link Origin} decides
   * @return the manifest of the documents that would be replaced without force, if any
   */
  static @Nullable Manifest checkReplaceable(Operation operation, Path target, boolean hasOrigin)
      throws IOException {
    if (operation.options().force()) {
      return null;
    }
    Storage storage = operation.storage();
    Manifest manifest;
    try {
      manifest = Manifests.find(storage, target);
    } catch (DamagedFileException e) {
      throw exists(Manifests.pathOf(target), Causes.of(e));
    }
    FileInfo present = storage.stat(target);
    if (present != null && present.size() > 0 && manifest == null) {
      throw exists(target, "exists, and extsa did not write it");
    } else if (present != null && manifest != null && present.size() != manifest.data().bytes()) {
      throw exists(target, "exists, and is not the file that its manifest describes");
    } else if (storage.exists(Manifests.pathOf(target))
        && Manifests.at(storage, Manifests.pathOf(target)) == null) {
      throw exists(Manifests.pathOf(target), "exists, and extsa did not write it");
    }
    if (present == null || present.size() == 0 || manifest == null || !holdsDocuments(manifest)) {
      return null;
    } else if (!hasOrigin) {
      throw Origin.madeOfOthers(target);
    }
    return manifest;
  }

  /** A text without an origin has been restored from its BWT. */
  private static boolean holdsDocuments(Manifest manifest) {
    return manifest.kind() == FileKind.RECORDS
        || manifest.kind() == FileKind.CORPUS
        || !InputHashes.in(manifest).isEmpty();
  }

  /** Takes the work folder of an output, or refuses. */
  static WorkFolder claim(Storage storage, Path folder, Path output) throws IOException {
    return claim(storage, folder, cause -> unwritable(output, cause), output, "is being written");
  }

  /** Takes any work folder. If another operation holds it, the refusal says how it uses what. */
  static WorkFolder claim(
      Storage storage,
      Path folder,
      UnaryOperator<FileSystemException> refusal,
      Path used,
      String how)
      throws IOException {
    WorkFolder claimed;
    try {
      claimed = WorkFolder.tryOpen(storage, folder);
    } catch (FileSystemException e) {
      throw refusal.apply(e);
    }
    if (claimed == null) {
      throw new RefusedException(
          RefusedException.Kind.OUTPUT_BUSY, used, how + " by another extsa");
    }
    return claimed;
  }

  static RefusedException unwritable(Path output, FileSystemException cause) {
    return unwritable(output, "cannot be written: " + Causes.of(cause));
  }

  static RefusedException unwritable(Path output, String reason) {
    return new RefusedException(RefusedException.Kind.OUTPUT_UNWRITABLE, output, reason);
  }

  static RefusedException isInput(Path output, String reason) {
    return new RefusedException(RefusedException.Kind.OUTPUT_IS_INPUT, output, reason);
  }

  static RefusedException exists(Path file, String reason) {
    return new RefusedException(RefusedException.Kind.OUTPUT_EXISTS, file, reason);
  }
}

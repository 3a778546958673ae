package org.extsa.internal.publish;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.extsa.internal.format.FileKind;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.format.Manifests;
import org.extsa.internal.io.DamagedFileException;
import org.extsa.internal.io.storage.Storage;

/** Keeps the manifests of records out of the way of whatever reads the folder around them. */
final class Surroundings {
  private static final Pattern BESIDE_DATA =
      Pattern.compile("[._].*|README.*|dataset_(dict|info)\\.json|state\\.json|.*\\.extsa");

  private Surroundings() {}

  /** Hides an output's manifest, and those of its neighbours, if they lie in one dataset. */
  static void settle(Storage storage, Path output, List<InputFiles> inputs) throws IOException {
    Path place = output.toAbsolutePath().normalize();
    Path folder = OutputRules.parentOf(place);
    if (!Manifests.mayHide(place)) {
      return;
    } else if (isOfRecords(storage, Manifests.hiddenPathOf(place))) {
      hide(storage, place);
    } else if (isPartition(place) || isPartition(folder) || holdsOnlyData(storage, place, inputs)) {
      for (Path entry : storage.entries(folder, name -> name.endsWith(".json"))) {
        Path described = Manifests.describedBy(entry);
        if (described != null && !String.valueOf(entry.getFileName()).startsWith(".")) {
          hide(storage, described);
        }
      }
    }
  }

  private static void hide(Storage storage, Path output) throws IOException {
    Path hidden = Manifests.hiddenPathOf(output);
    if (Manifests.mayHide(output)
        && isOfRecords(storage, Manifests.pathOf(output))
        && (!storage.exists(hidden) || isOfRecords(storage, hidden))) {
      try {
        storage.move(Manifests.pathOf(output), hidden);
      } catch (NoSuchFileException hiddenMeanwhile) {
        // Another operation has written into the same dataset.
      }
      storage.syncFolder(OutputRules.parentOf(output));
    }
  }

  private static boolean isPartition(Path path) {
    return String.valueOf(path.getFileName()).matches("[^=]+=.*");
  }

  /** It has more like the output, and nothing else. A folder that one works in is no dataset. */
  private static boolean holdsOnlyData(Storage storage, Path output, List<InputFiles> inputs)
      throws IOException {
    Path folder = OutputRules.parentOf(output);
    if (folder.equals(Path.of("").toAbsolutePath())
        || inputs.stream().anyMatch(files -> files.anyLiesIn(folder))) {
      return false;
    }
    String own = String.valueOf(output.getFileName());
    String extension = own.contains(".") ? own.substring(own.lastIndexOf('.')) : "/";
    boolean more = false;
    for (Path entry : storage.entries(folder, name -> !BESIDE_DATA.matcher(name).matches())) {
      boolean manifest = Manifests.describedBy(entry) != null && isOfRecords(storage, entry);
      if (!manifest && !entry.toString().endsWith(extension) && !storage.isFolder(entry)) {
        return false;
      }
      more |= !manifest && !entry.equals(output);
    }
    return more;
  }

  private static boolean isOfRecords(Storage storage, Path path) throws IOException {
    try {
      Manifest manifest = Manifests.at(storage, path);
      return manifest != null
          && (manifest.kind() == FileKind.RECORDS || manifest.kind() == FileKind.FOLDER);
    } catch (DamagedFileException | AccessDeniedException | NoSuchFileException anothers) {
      return false;
    }
  }
}

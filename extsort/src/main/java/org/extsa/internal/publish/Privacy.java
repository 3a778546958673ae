package org.extsa.internal.publish;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.extsa.internal.format.Manifests;
import org.extsa.internal.io.storage.Access;
import org.extsa.internal.io.storage.FileInfo;
import org.extsa.internal.io.storage.Storage;
import org.jspecify.annotations.Nullable;

/**
 * Opens an output as far as its inputs are open. All that {@link Storage} creates is its owner's
 * alone until then, so what is forgotten here stays private.
 *
 * <p>A new output gets what both the umask and the inputs allow. One that replaces another gets the
 * other's group and mode. It loses readers whom the inputs shut out, unless its owner let them in.
 *
 * <p>{@link Output}, {@link StagedFile} and {@link FolderOutput} do this themselves. Whoever
 * publishes in another way makes one instance before reading, and then:
 *
 * <ul>
 *   <li>hands it to {@link FolderOutput#claim(Storage, Path, Privacy,
 *       org.extsa.internal.io.Resources)} for the output's own folder,
 *   <li>calls {@link #apply apply(staged, target)} just before it renames a file or a folder into
 *       place; a folder's content is not touched,
 *   <li>calls {@link #createFolder} for a folder that it makes in place.
 * </ul>
 */
public final class Privacy {
  private final Storage storage;
  private final Path output;
  private final List<Audience> inputs;

  /** The mode that the output was last given, which its manifest still has. */
  private final int given;

  private @Nullable Access usual;
  private @Nullable Path realFolder;

  private Privacy(Storage storage, Path output, List<Audience> inputs) throws IOException {
    this.storage = storage;
    this.output = output;
    this.inputs = inputs;
    FileInfo manifest = null;
    if (Manifests.mayHide(output)) {
      manifest = storage.stat(Manifests.pathOf(output));
      manifest = manifest != null ? manifest : storage.stat(Manifests.hiddenPathOf(output));
    }
    this.given = manifest == null ? Access.OPEN.mode() : manifest.access().mode();
  }

  /**
   * Looks at the inputs, and at all files in those that are folders.
   *
   * @param output the file or the folder that is published
   * @param inputs files, folders or pipes; without any that exists, the output is private
   */
  public static Privacy of(Storage storage, Path output, List<Path> inputs) throws IOException {
    return new Privacy(storage, output, List.of(new Audience(storage, inputs)));
  }

  /** The same for inputs that are looked at only once, however many outputs they have. */
  public static Privacy ofFiles(Storage storage, Path output, List<InputFiles> inputs)
      throws IOException {
    List<Audience> all = new ArrayList<>();
    for (InputFiles files : inputs) {
      all.add(files.audience());
    }
    return all.isEmpty() ? of(storage, output, List.of()) : new Privacy(storage, output, all);
  }

  static Privacy unlimited(Storage storage, Path output) throws IOException {
    return new Privacy(storage, output, List.of());
  }

  /** Gives a file or a folder the mode that it is to have once it is renamed to the target. */
  public void apply(Path staged, Path target) throws IOException {
    FileInfo old = staged.equals(target) ? null : storage.stat(target);
    FileInfo made = describe(staged);
    if (old != null && old.access().group() != made.access().group()) {
      storage.setGroup(staged, old.access().group());
      made = describe(staged);
    }
    int group = made.access().group();
    int shared = sharedWith(group);
    if (old == null) {
      if (usual == null) {
        usual = storage.usualAccess(OutputRules.parentOf(staged));
      }
      int mode = 0600 | (usual.mode() & shared & 066);
      storage.setMode(staged, made.folder() ? mode | (mode >> 2 & 0111) : mode);
    } else {
      int readers = (shared >> 2 & 011) * 7;
      int addedByOwner = ~given;
      int kept = old.access().sharedWith(group) & (readers | addedByOwner);
      storage.setMode(staged, (old.access().mode() & 0700) | kept);
    }
  }

  /** Makes a folder, unless there is one, which then stays as it is. */
  public void createFolder(Path folder) throws IOException {
    if (!storage.isFolder(folder)) {
      storage.createFolder(folder);
      apply(folder, folder);
    }
  }

  /** Does {@link Storage#replaceAll} for an output. */
  public void replaceAll(Path file, long writer, byte[] content) throws IOException {
    storage.replaceAll(file, writer, content, draft -> apply(draft, file));
  }

  private FileInfo describe(Path path) throws IOException {
    FileInfo info = storage.stat(path);
    if (info == null) {
      throw new NoSuchFileException(path.toString());
    }
    return info;
  }

  private int sharedWith(int group) throws IOException {
    if (realFolder == null) {
      realFolder =
          storage.isFolder(output)
              ? OutputRules.parentOf(storage.realPath(output))
              : storage.realPath(OutputRules.parentOf(output));
    }
    int shared = 077;
    for (Audience each : inputs) {
      shared &= each.sharedWith(group, realFolder);
    }
    return shared;
  }
}

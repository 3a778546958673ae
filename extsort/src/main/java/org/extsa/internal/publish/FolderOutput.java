package org.extsa.internal.publish;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import org.extsa.RefusedException;
import org.extsa.SymbolType;
import org.extsa.internal.format.FileKind;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.format.ManifestJson;
import org.extsa.internal.format.Manifests;
import org.extsa.internal.io.Checksums;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.Resources;
import org.extsa.internal.io.bytes.ByteScanner;
import org.extsa.internal.io.bytes.FileOutput;
import org.extsa.internal.io.scratch.Scratch;
import org.extsa.internal.io.scratch.WorkFolder;
import org.extsa.internal.io.storage.FileInfo;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.operation.Operation;
import org.jspecify.annotations.Nullable;

/**
 * Files that come into a folder together, once all are written, each by a rename.
 *
 * <p>The folder holds nothing else of ours afterwards. Its manifest lies beside it, and sums up the
 * names, sizes and times of all its files. While that is true of it, they are ours to replace.
 */
public final class FolderOutput implements Closeable {
  /** The detail of a manifest that stands while the files are moved in. */
  private static final String PUBLISHING = "publishing";

  private final Operation operation;
  private final Storage storage;
  private final Path folder;
  private final Path realFolder;
  private final Privacy privacy;
  private final Resources held;
  private final WorkFolder staging;
  private final FileOutput names;
  private final List<InputFiles> inputs;
  private final Set<Path> withdrawn = ConcurrentHashMap.newKeySet();
  private final boolean ours;
  private long staged;
  private boolean holdsInput;
  private @Nullable Path replaced;

  /** Makes the folder if it is missing, and claims it. */
  public FolderOutput(Operation operation, Path folder, List<InputFiles> inputs)
      throws IOException {
    this.operation = operation;
    this.storage = operation.storage();
    this.folder = folder;
    this.inputs = inputs;
    for (InputFiles files : inputs) {
      files.requireOutside(folder);
    }
    this.privacy = Privacy.ofFiles(storage, folder, inputs);
    byte[] buffer = new byte[ByteScanner.HEAD_BYTES];
    try (Resources opened = new Resources()) {
      this.staging = opened.add(claim(storage, folder, privacy, opened));
      this.realFolder = storage.realPath(folder);
      staging.clear(Scratch.SUFFIX);
      opened.add((Closeable) this::discard);
      this.names = opened.add(new FileOutput(storage, stagedFile("names"), buffer));
      this.ours = isOurs();
      this.held = opened.handOver();
    }
  }

  /**
   * Takes a folder for one writer. If it had to be made, it goes with {@code opened} unless it is
   * used.
   */
  public static WorkFolder claim(Storage storage, Path folder, Privacy privacy, Resources opened)
      throws IOException {
    if (!storage.exists(folder)) {
      OutputRules.checkFile(storage, folder, List.of());
      try {
        storage.createFolder(folder);
      } catch (FileSystemException e) {
        throw OutputRules.unwritable(folder, e);
      }
      opened.add((Closeable) () -> deleteIfEmpty(storage, folder));
      privacy.apply(folder, folder);
    } else if (!storage.isFolder(folder)) {
      throw OutputRules.unwritable(folder, "is a file, and a folder is needed");
    }
    return OutputRules.claim(storage, folder.resolve(WorkFolder.SUFFIX), folder);
  }

  /** The same for a writer that reads no files. A new folder is as the umask allows. */
  public static WorkFolder claim(Storage storage, Path folder, Resources opened)
      throws IOException {
    return claim(storage, folder, Privacy.unlimited(storage, folder), opened);
  }

  private static void deleteIfEmpty(Storage storage, Path folder) throws IOException {
    if (storage.list(folder).isEmpty()) {
      storage.delete(folder);
    }
  }

  private boolean isOurs() throws IOException {
    Manifest manifest = Manifests.find(storage, realFolder);
    if (manifest == null || manifest.kind() != FileKind.FOLDER) {
      return storage.list(folder).stream().allMatch(name -> name.endsWith(WorkFolder.SUFFIX));
    }
    Digest now = summarize();
    return manifest.details().containsKey(PUBLISHING)
        || now.equals(manifest.data())
        || now.equals(Digest.EMPTY);
  }

  private Digest summarize() throws IOException {
    AtomicReference<Digest> sum = new AtomicReference<>(Digest.EMPTY);
    new InputFiles(storage, List.of(folder))
        .walk(
            file -> {
              FileInfo info = file.info();
              byte[] line =
                  (file.name() + "/" + info.modifiedNanos() + "/" + info.size()).getBytes(UTF_8);
              Digest digest = new Digest(info.size(), Checksums.of(line, 0, line.length));
              sum.updateAndGet(before -> requireNonNull(before).then(digest));
            });
    return requireNonNull(sum.get());
  }

  /** Notes a file that is read. Nothing is replaced in a folder that holds one. */
  public void noteInput(InputFiles.Entry file) throws IOException {
    holdsInput |= file.info().regular() && storage.realPath(file.path()).startsWith(realFolder);
    requireNoInputAtRisk();
  }

  /** Refuses, before the work, a file that could not be put in its place. */
  public void requireReplaceable(Path name) throws IOException {
    for (Path above = name.getParent(); above != null; above = above.getParent()) {
      Path parent = folder.resolve(above);
      if (storage.isLink(parent) || (storage.exists(parent) && !storage.isFolder(parent))) {
        throw OutputRules.unwritable(parent, "is no plain folder");
      }
    }
    Path target = folder.resolve(name);
    FileInfo present = storage.stat(target);
    if (present == null) {
      return;
    }
    replaced = target;
    requireNoInputAtRisk();
    if (!present.regular()) {
      throw OutputRules.unwritable(target, "is no plain file");
    } else if (!ours && !operation.options().force()) {
      throw OutputRules.exists(target, "exists, and its folder is not as extsa left it");
    }
  }

  private void requireNoInputAtRisk() throws RefusedException {
    if (holdsInput && replaced != null) {
      throw OutputRules.isInput(replaced, "would be replaced in a folder that holds inputs");
    }
  }

  /** Returns where to write, durably, the file that will have this name in the folder. */
  public Path stage(Path name) throws IOException {
    names.writePath(name);
    return stagedFile(String.valueOf(staged++));
  }

  /** Says that the folder is to have no file in place of a staged one. Any thread may. */
  public void withdraw(Path file) {
    withdrawn.add(file);
  }

  private Path stagedFile(String name) {
    return staging.path().resolve(name + Scratch.SUFFIX);
  }

  public void publish() throws IOException {
    ByteScanner list = new ByteScanner(0).open(names.open(0, names.position()));
    describe(Digest.EMPTY, Map.of(PUBLISHING, 1L));
    Path last = folder;
    for (long number = 0; number < staged; number++) {
      Path target = folder.resolve(list.readPath());
      Path parent = Objects.requireNonNullElse(target.getParent(), folder);
      if (!parent.equals(last)) {
        storage.syncFolder(last);
        createFolders(parent);
        last = parent;
      }
      Path file = stagedFile(String.valueOf(number));
      if (withdrawn.contains(file)) {
        storage.delete(file);
        storage.delete(target);
      } else {
        privacy.apply(file, target);
        storage.move(file, target);
      }
    }
    storage.syncFolder(last);
    staged = 0;
    if (ours) {
      describe(summarize(), Map.of());
      Surroundings.settle(storage, realFolder, inputs);
    }
  }

  private void createFolders(Path path) throws IOException {
    if (storage.stat(path) == null) {
      createFolders(OutputRules.parentOf(path));
      privacy.createFolder(path);
      storage.syncFolder(OutputRules.parentOf(path));
    }
  }

  /** Without a manifest the files are as good, and replacing them takes force. */
  private void describe(Digest sum, Map<String, Long> details) throws IOException {
    Manifest present = Manifests.at(storage, Manifests.pathOf(realFolder));
    boolean free =
        present == null
            ? !storage.exists(Manifests.pathOf(realFolder))
            : present.kind() == FileKind.FOLDER;
    if (ours && free && storage.isWritable(OutputRules.parentOf(realFolder))) {
      Manifest manifest =
          new Manifest(FileKind.FOLDER, sum.bytes(), 1, SymbolType.U8, sum, "", sum, details, "");
      privacy.replaceAll(Manifests.pathOf(realFolder), 0, ManifestJson.write(manifest));
    }
  }

  /** Deletes by number, since a list of the files might not fit in memory. */
  private void discard() throws IOException {
    while (staged > 0) {
      storage.delete(stagedFile(String.valueOf(--staged)));
    }
    storage.delete(stagedFile("names"));
  }

  @Override
  public void close() throws IOException {
    held.close();
  }
}

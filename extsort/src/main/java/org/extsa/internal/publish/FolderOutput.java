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
import org.extsa.internal.format.Freshness;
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
 * names, sizes and times of all its files. While that is true of it, they are ours to replace by
 * files of the same {@link Origin}.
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
  private final Origin origin;

  /** What the manifest says of the inputs of the files that are there. */
  private final List<Long> earlier;

  private final Set<Long> missing;
  private @Nullable MirrorGuard mirror;
  private boolean sealed;
  private Path unsynced;
  private long staged;
  private boolean holdsInput;
  private @Nullable Path replaced;

  /** Makes the folder if it is missing, and claims it. */
  public FolderOutput(Operation operation, Path folder, List<InputFiles> inputs)
      throws IOException {
    this.operation = operation;
    this.storage = operation.storage();
    this.folder = folder;
    this.unsynced = folder;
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
      Manifest manifest = Manifests.find(storage, realFolder);
      this.ours = isOurs(manifest);
      this.earlier = ours && manifest != null ? InputHashes.in(manifest) : List.of();
      this.held = opened.handOver();
    }
    this.origin = InputFiles.originOf(inputs);
    this.missing = origin.missingOf(earlier);
    origin.checkBy(this::requireSameOrigin);
  }

  /** Says, before the reading, that each file comes only from the input that has its name. */
  public void mirrorInputs() throws IOException {
    byte[] buffer = new byte[ByteScanner.HEAD_BYTES];
    FileOutput list = held.add(new FileOutput(storage, stagedFile("inputs"), buffer));
    mirror = new MirrorGuard(storage, folder, earlier, list);
    origin.tell(mirror::note);
  }

  private void requireSameOrigin() throws RefusedException {
    if (replaced == null || earlier.isEmpty() || operation.options().force()) {
      return;
    } else if (mirror == null ? !missing.isEmpty() : !mirror.isRerun()) {
      throw Origin.madeOfOthers(mirror == null ? replaced : mirror.unprovenOr(replaced));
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

  private boolean isOurs(@Nullable Manifest manifest) throws IOException {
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

  /** Told a file that has been staged. */
  public interface Visitor {
    void visit(Path name, Path staged, boolean withdrawn) throws IOException;
  }

  public void forEachStaged(Visitor visitor) throws IOException {
    ByteScanner list = new ByteScanner(0).open(names.open(0, names.position()));
    for (long number = 0; number < staged; number++) {
      Path file = stagedFile(String.valueOf(number));
      visitor.visit(list.readPath(), file, withdrawn.contains(file));
    }
  }

  private Path stagedFile(String name) {
    return staging.path().resolve(name + Scratch.SUFFIX);
  }

  /** Refuses, once all is written, to replace what is not known to be made again. */
  public void seal() throws IOException {
    origin.requireReplaceable();
    if (!sealed && replaced != null && earlier.isEmpty() && !operation.options().force()) {
      forEachStaged(
          (name, file, gone) -> {
            Path target = folder.resolve(name);
            if (storage.exists(target)
                && !Freshness.digest(operation, target).equals(Freshness.digest(operation, file))) {
              throw Origin.unlikeEarlier(target);
            }
          });
    }
    sealed = true;
  }

  public void publish() throws IOException {
    seal();
    Map<String, Long> details =
        InputHashes.toDetails(mirror == null ? origin.hashes() : mirror.whilePublishing());
    details.put(PUBLISHING, 1L);
    describe(Digest.EMPTY, details);
    forEachStaged(this::moveIn);
    storage.syncFolder(unsynced);
    staged = 0;
    if (ours) {
      describe(
          summarize(),
          InputHashes.toDetails(mirror == null ? origin.hashes() : mirror.oncePublished()));
      Surroundings.settle(storage, realFolder, inputs);
    }
  }

  private void moveIn(Path name, Path file, boolean gone) throws IOException {
    Path target = folder.resolve(name);
    Path parent = Objects.requireNonNullElse(target.getParent(), folder);
    if (!parent.equals(unsynced) && (!gone || storage.exists(target))) {
      storage.syncFolder(unsynced);
      createFolders(parent);
      unsynced = parent;
    }
    if (gone) {
      storage.delete(file);
      storage.delete(target);
    } else {
      privacy.apply(file, target);
      storage.move(file, target);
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
    storage.delete(stagedFile("inputs"));
  }

  @Override
  public void close() throws IOException {
    held.close();
  }
}

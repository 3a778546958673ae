package org.extsa.internal.corpus.pack;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.extsa.internal.corpus.gateway.ShardWriter;
import org.extsa.internal.format.PackedText;
import org.extsa.internal.format.Sources;
import org.extsa.internal.gateway.ShardCheck;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.Resources;
import org.extsa.internal.io.bytes.ByteScanner;
import org.extsa.internal.io.bytes.FileInput;
import org.extsa.internal.io.bytes.FileOutput;
import org.extsa.internal.io.scratch.WorkFolder;
import org.extsa.internal.io.storage.Access;
import org.extsa.internal.io.storage.FileInfo;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.publish.FolderOutput;
import org.extsa.internal.publish.InputFiles;
import org.extsa.internal.publish.OutputRules;
import org.extsa.internal.publish.Privacy;
import org.extsa.internal.shards.Attempts;
import org.extsa.internal.shards.Commit;
import org.extsa.internal.shards.HeldFile;
import org.extsa.internal.shards.Shard;
import org.extsa.internal.shards.ShardList;
import org.extsa.internal.shards.ShardStore;
import org.jspecify.annotations.Nullable;

/**
 * The local folder of a sharded index. Its one writer holds a lock, so a rename swaps the list. A
 * shard is sorted in its place, so a later run also resumes one that is not finished.
 */
final class IndexFolder implements ShardStore, Closeable {
  private final Operation operation;
  private final Storage storage;
  private final Path folder;
  private final InputFiles files;
  private final Privacy privacy;
  private final Resources held;
  private final WorkFolder lock;
  private final FileOutput inputs;
  private final CheckedOutputStream inputsChecked;

  /** The shards' folders that go unless they are listed or {@link #keep kept}. */
  private final List<String> made = new ArrayList<>();

  /** Makes the folder if it is missing, and claims it. */
  IndexFolder(Operation operation, Path folder, InputFiles files) throws IOException {
    this.operation = operation;
    this.storage = operation.storage();
    this.folder = folder;
    this.files = files;
    this.privacy = Privacy.ofFiles(storage, folder, List.of(files));
    try (Resources opened = new Resources()) {
      this.lock = opened.add(FolderOutput.claim(storage, folder, privacy, opened));
      lock.empty();
      opened.add((Closeable) lock::empty);
      this.inputs =
          opened.add(new FileOutput(storage, own("inputs"), new byte[ByteScanner.HEAD_BYTES]));
      this.inputsChecked = new CheckedOutputStream(inputs, new CRC32C());
      this.held = opened.handOver();
    }
  }

  private Path own(String name) {
    return lock.path().resolve(name + WorkFolder.SUFFIX);
  }

  @Override
  public String name() {
    return folder.toString();
  }

  @Override
  public InputStream open(String path) throws IOException {
    return FileInput.open(storage, folder.resolve(path));
  }

  @Override
  public long size(String path) throws IOException {
    FileInfo info = storage.stat(folder.resolve(path));
    return info == null ? -1 : info.size();
  }

  @Override
  public List<String> names(String path) throws IOException {
    return storage.isFolder(folder.resolve(path)) ? storage.list(folder.resolve(path)) : List.of();
  }

  @Override
  public void delete(String path) throws IOException {
    lock.deleteTree(folder.resolve(path));
    Path parent = OutputRules.parentOf(folder.resolve(path));
    if (storage.entries(parent).isEmpty()) {
      storage.delete(parent);
    }
  }

  /** Returns the index that the folder holds, or null. */
  @Nullable ShardList list() throws IOException {
    return size(ShardList.FILE) < 0 ? null : ShardList.of(storage, folder);
  }

  Path pathOf(Shard shard) {
    return folder.resolve(shard.folder());
  }

  /** Notes a file that the next list of shards will hold. */
  void hold(HeldFile file) throws IOException {
    file.writeTo(inputsChecked);
  }

  /** Returns a listing of the files that are held from now on. */
  HeldFiles.Listing heldFromNow() {
    long start = inputs.position();
    return files -> HeldFile.forEach(inputs.open(start, inputs.position()), files);
  }

  /** Returns the writer of the next shard, whose folder is its owner's alone until the commit. */
  ShardWriter stage() throws IOException {
    storage.createFolder(own("shard"));
    return new ShardWriter(operation, own("shard"), List.of(files));
  }

  /** Gives the staged shard its place, or discards it for an equal one that an earlier run left. */
  Shard place(Commit commit, Shard staged, boolean fm) throws IOException {
    String content =
        Attempts.contentOf(storage, own("shard"), fm, done -> operation.monitor().checkRunning());
    for (String left : commit.attempts().left(this, commit.nextNumber(), content)) {
      if (isSound(staged.in(left), fm)) {
        lock.deleteTree(own("shard"));
        return staged.in(left);
      }
    }
    Shard placed = staged.in(commit.attempts().newFolder(commit.nextNumber(), content));
    Path parent = OutputRules.parentOf(pathOf(placed));
    storage.createFolder(parent);
    made.add(placed.folder());
    storage.move(own("shard"), pathOf(placed));
    storage.syncFolder(parent);
    return placed;
  }

  Path indexOf(Shard shard, boolean fm) {
    return pathOf(shard).resolve(fm ? Shard.FM_INDEX : Shard.ARRAY);
  }

  boolean isSorted(Shard shard, boolean fm) throws IOException {
    return storage.exists(indexOf(shard, fm));
  }

  /** Says whether the last document of a shard has an id. */
  boolean endsWithId(Shard shard) throws IOException {
    Path text = pathOf(shard).resolve(Shard.TEXT);
    try (PackedText packed = PackedText.findWithout(storage, text);
        Sources sources =
            packed != null && packed.hasSources() ? Sources.open(storage, text, packed) : null) {
      return sources != null && sources.of(shard.documents() - 1).id().isPresent();
    }
  }

  /** Says whether all that a shard has so far is as it was written. */
  private boolean isSound(Shard shard, boolean fm) throws IOException {
    Path text = pathOf(shard).resolve(Shard.TEXT);
    try (PackedText packed =
        storage.exists(text)
            ? PackedText.find(storage, text)
            : PackedText.findWithout(storage, text)) {
      if (packed == null) {
        return false;
      }
      packed.requireSources(storage, text);
      if (!isSorted(shard, fm)) {
        return storage.exists(text);
      }
      ShardCheck.requireOpens(operation, pathOf(shard), shard);
      return true;
    } catch (FileSystemException damaged) {
      return false;
    }
  }

  /** Makes the shards so far stay, whatever follows, and says whether there are any. */
  boolean keep() {
    boolean any = !made.isEmpty();
    made.clear();
    return any;
  }

  /** Makes the added shards and the files that are held part of the index. */
  void finish(Commit commit, boolean upper, Map<String, List<String>> options) throws IOException {
    String checksum = Digest.hex(inputsChecked.getChecksum());
    inputs.finish().sync();
    inputs.close();
    FileSystemException untidy =
        commit.run(upper, checksum, options, list -> swap(list, commit.added()));
    if (untidy != null) {
      operation.monitor().notice(String.valueOf(untidy.getMessage()));
    }
  }

  private void swap(ShardList list, List<Shard> added) throws IOException {
    storage.writeAll(own("list"), list.toJson());
    // The list of shards stands for the whole index, so all that is new takes its mode.
    privacy.apply(own("list"), folder.resolve(ShardList.FILE));
    Access access = storage.statFile(own("list")).access();
    for (Shard shard : added) {
      share(shard, access);
    }
    give(own("inputs"), access, false);
    storage.move(own("inputs"), folder.resolve(HeldFile.listOf(list.inputs())));
    storage.syncFolder(folder);
    // A rename that reports a failure may still have happened.
    keep();
    storage.move(own("list"), folder.resolve(ShardList.FILE));
    storage.syncFolder(folder);
  }

  /** The files of a shard that an earlier run left are never opened further. */
  private void share(Shard added, Access access) throws IOException {
    Path shard = pathOf(added);
    for (Path file : storage.entries(shard, name -> !name.endsWith(WorkFolder.SUFFIX))) {
      give(file, access, !made.contains(added.folder()));
    }
    Access ofFolders =
        new Access(0700 | access.mode() | (access.mode() >> 2 & 011), access.group());
    give(shard, ofFolders, false);
    give(OutputRules.parentOf(shard), ofFolders, false);
  }

  /** Leaves alone what is right, since a change alters the stamp that a manifest has noted. */
  private void give(Path path, Access wanted, boolean atMost) throws IOException {
    Access present = requireNonNull(storage.stat(path)).access();
    if (!atMost && present.group() != wanted.group()) {
      storage.setGroup(path, wanted.group());
      present = requireNonNull(storage.stat(path)).access();
    }
    int allowed = wanted.sharedWith(present.group());
    int mode = atMost ? present.mode() & (0700 | allowed) : (wanted.mode() & 0700) | allowed;
    if (mode != present.mode()) {
      storage.setMode(path, mode);
    }
  }

  @Override
  public void close() throws IOException {
    try (held) {
      for (String attempt : made) {
        delete(attempt);
      }
    }
  }
}

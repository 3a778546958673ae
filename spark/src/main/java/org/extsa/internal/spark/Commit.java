package org.extsa.internal.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.fs.CommonPathCapabilities;
import org.apache.hadoop.fs.EtagSource;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSDataOutputStreamBuilder;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileContext;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.PathIOException;
import org.apache.hadoop.fs.PathIsNotEmptyDirectoryException;
import org.apache.hadoop.fs.StreamCapabilities;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.Resources;
import org.extsa.internal.io.scratch.Scratch;
import org.extsa.internal.shards.HeldFile;
import org.extsa.internal.shards.Shard;
import org.extsa.internal.shards.ShardList;
import org.jspecify.annotations.Nullable;

/**
 * One writer's step from the list of shards that it found to its own. Of all that found one list,
 * at most one gets through.
 *
 * <p>A writer first writes a draft, then looks for others, and then compares the list. So of two,
 * one sees the other's draft or list. Where the store can make a stale writer's last step fail, a
 * draft is just deleted, and a dead writer is in nobody's way. Elsewhere a draft is a lock.
 *
 * <p>The sweep needs no lock. It deletes only what was there before its list, no list ever comes
 * again, and a later writer takes no folder that is older than the list it found and not in it.
 */
final class Commit {
  // Hadoop names these from 3.4.2 on.
  private static final String IF_ABSENT = "fs.option.create.conditional.overwrite";
  private static final String IF_MATCH = IF_ABSENT + ".etag";

  private static final String LOCK = ".extsa-lock";

  /** Two writers may undo each other's drafts, and one then gets through at its next try. */
  private static final int TRIES = 3;

  /** What makes the last step of a stale writer fail. */
  private enum Fence {
    /** The rename is atomic, and needs the draft. */
    RENAME,
    /** The store compares the list's tag as it writes. */
    CONDITION,
    NONE
  }

  private final ShardStore store;
  private final FileSystem files;
  private final Path target;
  private final Mode mode;
  final @Nullable ShardList earlier;

  /** Fails before the work if the folder cannot be made or is taken, or its list is not ours. */
  Commit(ShardStore store, Mode ofInputs, Resources held) throws IOException {
    this.store = store;
    this.files = store.files();
    this.target = new Path(store.root(), ShardList.FILE);
    if (!files.mkdirs(store.root())) {
      throw new IOException(store.root() + ": cannot make this folder");
    } else if (store.isLocal()) {
      held.add(TaskFolder.lock(java.nio.file.Path.of(store.root().toUri())));
    }
    this.earlier = store.listIfAny();
    for (Path draft : drafts()) {
      if (draft.getName().endsWith(LOCK)) {
        throw busy(draft);
      }
    }
    try {
      this.mode =
          earlier == null
              ? Mode.usual(store.configuration().value()).and(ofInputs)
              : Mode.of(files, files.getFileStatus(target)).and(ofInputs.forReaders());
    } catch (FileNotFoundException beingReplaced) {
      throw changed();
    }
  }

  ShardStore.Basis basis() {
    return new ShardStore.Basis(
        earlier == null || earlier.inputs().isEmpty() ? Digest.EMPTY.hex() : earlier.inputs(),
        earlier == null ? Set.of() : foldersOf(earlier),
        mode);
  }

  private static Set<String> foldersOf(ShardList list) {
    return list.shards().stream().map(Shard::folder).collect(Collectors.toSet());
  }

  /**
   * Makes some shards the index, with the options of another list, and then deletes what it does
   * not need.
   *
   * @param inputs the lines of one {@link HeldFile} or more
   */
  void run(List<Shard> shards, ShardList like, String inputs) throws IOException {
    // This makes the list, and the name of its inputs, differ from all others.
    String marked = "{\"commit\":\"" + UUID.randomUUID() + "\"," + inputs.substring(1);
    ShardList list = like.with(shards, Digest.of(marked).hex());
    for (Shard shard : shards) {
      if (!store.isWhole(shard)) {
        requireUnchanged();
        throw new IOException(
            new Path(store.root(), shard.folder())
                + ": is not whole; the driver and all executors must see the same folder");
      }
    }
    List<Path> unlisted = unlistedBy(list);
    for (int tries = 1; ; tries++) {
      try {
        replace(list, marked.getBytes(UTF_8));
        break;
      } catch (IOException e) {
        ShardList now = store.listIfAny();
        if (list.equals(now)) {
          // A step that reports a failure may still have happened.
          break;
        } else if (now != null && !now.equals(earlier)) {
          throw changed();
        } else if (tries == TRIES) {
          throw e;
        }
      }
    }
    sweep(unlisted);
  }

  private void replace(ShardList list, byte[] inputs) throws IOException {
    Path inputList = new Path(store.root(), HeldFile.listOf(list.inputs()));
    write(inputList, inputs);
    Fence fence = fence(inputList, inputs);
    Path draft =
        target.suffix("." + UUID.randomUUID() + (fence == Fence.NONE ? LOCK : Scratch.SUFFIX));
    try (Resources drafted = new Resources()) {
      drafted.add((Closeable) () -> files.delete(draft, false));
      write(draft, list.toJson());
      for (Path other : drafts()) {
        if (other.getName().equals(draft.getName())) {
          continue;
        } else if (fence == Fence.NONE || other.getName().endsWith(LOCK)) {
          throw busy(other);
        }
        files.delete(other, false);
      }
      // The tag is read first, so it is that of the list that is compared.
      String tag =
          fence == Fence.CONDITION && earlier != null
              ? ((EtagSource) files.getFileStatus(target)).getEtag()
              : null;
      requireUnchanged();
      if (fence == Fence.CONDITION) {
        writeIf(tag, target, list.toJson());
      } else if (isHdfs()) {
        FileContext.getFileContext(target.toUri(), store.configuration().value())
            .rename(draft, target, Options.Rename.OVERWRITE);
      } else if (files.hasPathCapability(target, CommonPathCapabilities.ABORTABLE_STREAM)) {
        // Such a stream shows nothing until it is closed.
        write(target, list.toJson());
      } else if (!tryRename(draft)) {
        // From here on, the draft may be the only list.
        drafted.handOver();
        if (!(files.exists(draft) && files.delete(target, false) && tryRename(draft))) {
          throw new IOException(target + ": cannot be replaced by " + draft.getName());
        }
      }
    }
  }

  private boolean isHdfs() {
    return "hdfs".equals(target.toUri().getScheme());
  }

  /** S3A claims conditions for any server, and some ignore them. So a false one is tried. */
  private Fence fence(Path own, byte[] content) throws IOException {
    if (store.isLocal() || isHdfs()) {
      return Fence.RENAME;
    } else if (files.hasPathCapability(target, IF_MATCH)) {
      try {
        writeIf(earlier == null ? null : "\"" + "0".repeat(32) + "\"", own, content);
      } catch (PathIOException | FileAlreadyExistsException refused) {
        return Fence.CONDITION;
      }
    }
    return Fence.NONE;
  }

  private List<Path> drafts() throws IOException {
    return Stream.of(files.listStatus(store.root()))
        .map(FileStatus::getPath)
        .filter(file -> file.getName().startsWith(ShardList.FILE + "."))
        .filter(file -> file.getName().endsWith(LOCK) || file.getName().endsWith(Scratch.SUFFIX))
        .toList();
  }

  private IOException busy(Path draft) throws IOException {
    boolean onlyList = !files.exists(target) && isWritten(draft);
    return new IOException(
        draft
            + ": another writer is listing its shards, or died doing so; if none is running, "
            + (onlyList ? "rename this file to " + ShardList.FILE : "delete this file")
            + ", and run this one again");
  }

  private boolean isWritten(Path draft) {
    try {
      store.listIn(draft);
      return true;
    } catch (IOException unfinished) {
      return false;
    }
  }

  private void requireUnchanged() throws IOException {
    if (!Objects.equals(earlier, store.listIfAny())) {
      throw changed();
    }
  }

  private IOException changed() {
    return new IOException(
        store.root() + ": has been changed by another writer; run this one again");
  }

  private void write(Path file, byte[] content) throws IOException {
    try (FSDataOutputStream out =
        files.create(
            file,
            Mode.OWNER.permission(false),
            true,
            content.length,
            files.getDefaultReplication(file),
            files.getDefaultBlockSize(file),
            null)) {
      fill(out, content);
    }
    mode.giveTo(files, file);
  }

  /** Writes a file if it has a tag, or without one if it is missing. */
  private void writeIf(@Nullable String tag, Path file, byte[] content) throws IOException {
    FSDataOutputStreamBuilder<?, ?> builder = files.createFile(file).overwrite(true);
    try (FSDataOutputStream out =
        (tag == null ? builder.must(IF_ABSENT, true) : builder.must(IF_MATCH, tag)).build()) {
      fill(out, content);
    }
  }

  private static void fill(FSDataOutputStream out, byte[] content) throws IOException {
    try (Resources unfinished = new Resources()) {
      // Closing it would put a part of the content in place.
      boolean showsAtClose = out.hasCapability(StreamCapabilities.ABORTABLE_STREAM);
      if (showsAtClose) {
        unfinished.add((Closeable) out::abort);
      }
      out.write(content);
      if (!showsAtClose) {
        out.hsync();
      }
      unfinished.handOver();
    }
  }

  private boolean tryRename(Path draft) throws IOException {
    try {
      return files.rename(draft, target);
    } catch (FileAlreadyExistsException e) {
      return false;
    }
  }

  private List<Path> unlistedBy(ShardList list) throws IOException {
    Set<String> listed = foldersOf(list);
    List<Path> unlisted = new ArrayList<>();
    for (FileStatus inputs :
        files.listStatus(store.root(), file -> HeldFile.LIST.matcher(file.getName()).matches())) {
      unlisted.add(inputs.getPath());
    }
    for (String parent : store.foldersIn(store.root(), Shard.PARENT)) {
      for (String attempt : store.foldersIn(new Path(store.root(), parent), Shard.ATTEMPT)) {
        if (!listed.contains(parent + "/" + attempt)) {
          unlisted.add(new Path(store.root(), parent + "/" + attempt));
        }
      }
    }
    return unlisted;
  }

  private void sweep(List<Path> unlisted) throws IOException {
    for (Path path : unlisted) {
      try {
        files.delete(path, true);
        if (files.listStatus(path.getParent()).length == 0) {
          files.delete(path.getParent(), false);
        }
      } catch (FileNotFoundException | PathIsNotEmptyDirectoryException raced) {
        // Another writer was quicker, or the folder went with its last file, as in object stores.
      } catch (IOException e) {
        throw new IOException(path + ": cannot be deleted, but the new index is whole", e);
      }
    }
  }
}

package org.extsa.internal.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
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
import org.apache.hadoop.fs.StreamCapabilities;
import org.extsa.internal.io.Causes;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.Resources;
import org.extsa.internal.io.scratch.Scratch;
import org.extsa.internal.shards.Commit;
import org.extsa.internal.shards.HeldFile;
import org.extsa.internal.shards.ShardList;
import org.jspecify.annotations.Nullable;

/**
 * Swaps the list of shards for a {@link Commit}, on a store that may have no locks. Of all writers
 * that found one list, at most one gets through.
 *
 * <p>A writer first writes a draft, then looks for others, and then compares the list. So of two,
 * one sees the other's draft or list. Where the store can make a stale writer's last step fail, a
 * draft is just deleted, and a dead writer is in nobody's way. Elsewhere a draft is a lock.
 */
final class ListSwap {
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

  private final HadoopStore store;
  private final FileSystem files;
  private final Path target;

  /** That of the new files. */
  final Mode mode;

  final @Nullable ShardList earlier;

  /** Fails before the work if the folder cannot be made or is taken, or its list is not ours. */
  ListSwap(HadoopStore store, Mode ofInputs, Resources held) throws IOException {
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

  /**
   * Runs a commit that began with the {@link #earlier} list.
   *
   * @param inputs the lines of one {@link HeldFile} or more
   */
  void finish(Commit commit, Map<String, List<String>> options, String inputs) throws IOException {
    // This makes the list differ from all others, so that none ever comes again.
    String marked = "{\"commit\":\"" + UUID.randomUUID() + "\"," + inputs.substring(1);
    Causes.rethrow(
        commit.run(
            commit.base().upper(),
            Digest.of(marked).hex(),
            options,
            list -> swap(list, marked.getBytes(UTF_8))));
  }

  private void swap(ShardList list, byte[] inputs) throws IOException {
    for (int tries = 1; ; tries++) {
      try {
        replace(list, inputs);
        return;
      } catch (IOException e) {
        ShardList now = store.listIfAny();
        if (list.equals(now)) {
          // A step that reports a failure may still have happened.
          return;
        } else if (now != null && !now.equals(earlier)) {
          throw changed();
        } else if (tries == TRIES) {
          throw e;
        }
      }
    }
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
      if (!Objects.equals(earlier, store.listIfAny())) {
        throw changed();
      } else if (fence == Fence.CONDITION) {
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
      store.listIn(draft.getName());
      return true;
    } catch (IOException unfinished) {
      return false;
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
}

package org.extsa.internal.checkpoint;

import java.io.Closeable;
import java.io.IOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.extsa.internal.io.scratch.Scratch;
import org.extsa.internal.io.scratch.ScratchFile;
import org.extsa.internal.io.storage.Waits;
import org.extsa.internal.io.stream.Savable;
import org.extsa.internal.io.stream.StateReader;
import org.extsa.internal.io.stream.StateWriter;
import org.extsa.internal.operation.Background;
import org.extsa.internal.operation.Monitor;
import org.jspecify.annotations.Nullable;

/**
 * The finished steps of a build, and the checkpoints that let a later process skip them.
 *
 * <p>A resumed build runs the same code from the top, and {@link #find} returns saved results in
 * place of the work. A checkpoint lists the finished steps and the files that they left. Those
 * files are durable before it is, and are not deleted until a later checkpoint is.
 */
public final class Journal implements Closeable {
  private final Scratch scratch;
  private final Monitor monitor;
  private final Policy policy;
  private final Checkpoint.Owner owner;
  private final Background saver;

  /** Deleting a large file waits for the pages that are being written back. */
  private final Background deleter;

  /** Held while a checkpoint is written. Taken before this object's own lock. */
  private final Object saving = new Object();

  private final Map<String, ScratchFile> steps = new LinkedHashMap<>();
  private final Set<ScratchFile> live = new LinkedHashSet<>();

  /** The files that a checkpoint lists, whether it is durable yet or not. */
  private final Set<ScratchFile> pinned = new HashSet<>();

  /** Pinned files that are no longer needed. */
  private final Set<ScratchFile> doomed = new LinkedHashSet<>();

  private final Set<ScratchFile> syncing = ConcurrentHashMap.newKeySet();

  /** Whether the deleter is still busy with what was dropped up to the last {@link #release}. */
  private volatile boolean freeing;

  private boolean queued;
  private long records;

  /**
   * When checkpoints are taken.
   *
   * @param leastBytes one is due once it would save or free more than this
   * @param concurrent whether the work goes on meanwhile
   */
  public record Policy(boolean enabled, long leastBytes, boolean concurrent) {}

  /** Reads what a {@link Savable} saved. */
  @FunctionalInterface
  public interface Loader<T> {
    T load(StateReader in) throws IOException;
  }

  /** Starts a journal that goes on from {@code last}, which may be {@link Checkpoint#NONE}. */
  public Journal(
      Scratch scratch, Monitor monitor, Policy policy, Checkpoint.Owner owner, Checkpoint last) {
    this.scratch = scratch;
    this.monitor = monitor;
    this.policy = policy;
    this.owner = owner;
    this.saver = new Background(monitor, policy.concurrent());
    this.deleter = new Background(monitor, policy.concurrent());
    steps.putAll(last.steps());
    live.addAll(last.files());
    pinned.addAll(live);
    records = last.records();
  }

  /** Returns a step's saved result, or null if it has none. */
  public <T> @Nullable T find(String name, Loader<T> loader) throws IOException {
    ScratchFile file;
    synchronized (this) {
      file = steps.get(name);
    }
    return file == null ? null : loader.load(new StateReader(scratch, file));
  }

  /** Notes a step's result, in place of any earlier one. */
  public void record(String name, Savable result) throws IOException {
    if (!policy.enabled()) {
      return;
    }
    ScratchFile file;
    synchronized (this) {
      file = scratch.create("step-" + name + "-" + records++);
    }
    StateWriter out = new StateWriter(file);
    result.save(out);
    Set<ScratchFile> mentioned = out.finish();
    ScratchFile replaced;
    synchronized (this) {
      live.addAll(mentioned);
      live.add(file);
      replaced = steps.put(name, file);
    }
    if (replaced != null) {
      drop(replaced);
    }
  }

  /** Notes a result in place of all steps, takes a checkpoint of it alone, and frees the rest. */
  public void conclude(String name, Savable result) throws IOException {
    await();
    Set<ScratchFile> earlier = new LinkedHashSet<>(live);
    steps.clear();
    live.clear();
    record(name, result);
    earlier.removeAll(live);
    for (ScratchFile file : earlier) {
      drop(file);
    }
    // A file that an earlier checkpoint lists may have grown since.
    for (ScratchFile file : live) {
      file.sync();
    }
    save();
    await();
  }

  /** Frees the inputs that a step has used up. With {@code maySave}, takes a checkpoint if due. */
  public void release(List<ScratchFile> inputs, boolean maySave) throws IOException {
    // What the last step used up is freed by now, which bounds the peak disk.
    if (doomedBytes() > policy.leastBytes()) {
      saver.await(Waits.Cause.SYNC);
    }
    if (freeing) {
      deleter.await(Waits.Cause.FREE);
    }
    for (ScratchFile file : inputs) {
      drop(file);
    }
    freeing = true;
    deleter.enqueue(() -> freeing = false);
    if (maySave && claimSave()) {
      saver.enqueue(this::save);
    }
  }

  /** Starts to write back a file that the next checkpoint will need, so that it comes sooner. */
  public void syncEarly(ScratchFile file) throws IOException {
    if (policy.enabled() && policy.concurrent() && syncing.add(file)) {
      saver.enqueue(
          () -> {
            syncing.remove(file);
            monitor.checkRunning();
            file.syncUnlessDeleted();
          });
    }
  }

  /** Deletes a file soon, or once no checkpoint lists it. */
  public void drop(ScratchFile file) throws IOException {
    synchronized (this) {
      live.remove(file);
      if (pinned.contains(file)) {
        doomed.add(file);
        return;
      }
    }
    deleter.enqueue(file::delete);
  }

  private synchronized long doomedBytes() {
    return doomed.stream().mapToLong(ScratchFile::bytes).sum();
  }

  /** A checkpoint is due once enough bytes would be saved or freed by it. */
  private synchronized boolean claimSave() {
    long bytes =
        Stream.concat(live.stream().filter(file -> !pinned.contains(file)), doomed.stream())
            .mapToLong(ScratchFile::bytes)
            .sum();
    boolean due = !queued && bytes > policy.leastBytes();
    queued |= due;
    return due;
  }

  /** Returns once everything recorded so far is in a durable checkpoint. */
  public void save() throws IOException {
    if (!policy.enabled()) {
      return;
    }
    synchronized (saving) {
      Checkpoint checkpoint;
      List<ScratchFile> fresh;
      List<ScratchFile> freed;
      synchronized (this) {
        queued = false;
        checkpoint = new Checkpoint(new LinkedHashMap<>(steps), List.copyOf(live), records);
        fresh = live.stream().filter(file -> !pinned.contains(file)).toList();
        freed = List.copyOf(doomed);
        pinned.addAll(fresh);
      }
      for (ScratchFile file : fresh) {
        monitor.checkRunning();
        file.sync();
      }
      monitor.checkRunning();
      checkpoint.write(scratch, owner);

      for (ScratchFile file : freed) {
        synchronized (this) {
          doomed.remove(file);
          pinned.remove(file);
        }
        file.delete();
      }
    }
  }

  /** Waits for the checkpoints and deletions that are due, and throws what stopped one. */
  public void await() throws IOException {
    saver.await(Waits.Cause.SYNC);
    deleter.await(Waits.Cause.FREE);
  }

  /** Waits for a checkpoint that is being written. */
  @Override
  public void close() throws IOException {
    try (deleter) {
      saver.close();
    }
  }
}

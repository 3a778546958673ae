package org.extsa.internal.io.scratch;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import org.extsa.internal.io.Resources;
import org.extsa.internal.io.storage.FileInfo;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.storage.Storage;

/**
 * A folder of temporary files, and the account of their size.
 *
 * <p>At most {@link #MAX_IDLE_HANDLES} files stay open while nobody uses them, however many exist.
 */
public final class Scratch implements Closeable {
  /** Ends the name of every file that we may delete. */
  public static final String SUFFIX = Storage.TEMPORARY_SUFFIX;

  /** Enough for the files of two overlapping phases, and well under a descriptor limit of 64. */
  static final int MAX_IDLE_HANDLES = 20;

  private final Storage storage;
  private final Path folder;
  private final LongConsumer onGrowth;
  private final AtomicLong bytes = new AtomicLong();
  private final Map<String, ScratchFile> files = new HashMap<>();
  private final Map<ScratchFile, OpenFile> handles = new HashMap<>();
  private final Set<ScratchFile> idle = new LinkedHashSet<>();
  final ReadAhead readAhead = new ReadAhead();

  /**
   * Uses an existing folder.
   *
   * @param onGrowth told the total size whenever it has grown
   */
  public Scratch(Storage storage, Path folder, LongConsumer onGrowth) {
    this.storage = storage;
    this.folder = folder;
    this.onGrowth = onGrowth;
  }

  /** Returns scratch in the same folder that stays in the heap as far as {@code budget} goes. */
  public Scratch inRam(long budget, int chunkBytes) {
    return new Scratch(new RamStorage(storage, budget, chunkBytes), folder, onGrowth);
  }

  /** Lets so many bytes be read ahead while reads wait for the device. At first there are none. */
  public void readAheadWithin(long budget) {
    readAhead.setBudget(budget);
  }

  /** Returns a new, empty file. It reaches the disk with its first write. */
  public synchronized ScratchFile create(String name) {
    ScratchFile file = new ScratchFile(this, name);
    if (files.putIfAbsent(name, file) != null) {
      throw new IllegalStateException("two scratch files are named " + name);
    }
    return file;
  }

  /** Says whether a file could have this name; it then stays inside the folder. */
  public static boolean isName(String name) {
    return !name.isEmpty() && name.chars().allMatch(c -> c == '-' || Character.isLetterOrDigit(c));
  }

  /** Takes over the files that an earlier process left. */
  public void adopt() throws IOException {
    for (String entry : storage.list(folder)) {
      if (entry.endsWith(SUFFIX)) {
        ScratchFile file = create(entry.substring(0, entry.length() - SUFFIX.length()));
        FileInfo info = storage.stat(pathOf(file));
        file.assumeWritten(info == null ? 0 : info.size());
      }
    }
  }

  public synchronized boolean has(String name) {
    return files.containsKey(name);
  }

  /** Returns the file of this name, which is new and empty if there was none. */
  public synchronized ScratchFile find(String name) {
    ScratchFile file = files.get(name);
    return file != null ? file : create(name);
  }

  /** Gives {@code source} another name, atomically and durably, replacing any file of that name. */
  public void rename(ScratchFile source, String name) throws IOException {
    source.sync();
    // The entries of the files that the source describes must not come later than it.
    syncFolder();
    ScratchFile target = find(name);
    closeHandle(source);
    closeHandle(target);
    storage.move(pathOf(source), pathOf(target));
    target.assumeWritten(source.bytes());
    source.delete();
    syncFolder();
  }

  /** Makes the creations and deletions so far durable. */
  public void syncFolder() throws IOException {
    storage.syncFolder(folder);
  }

  /** Deletes every file but those that are spared. */
  public void clear(Predicate<ScratchFile> spared) throws IOException {
    List<ScratchFile> all;
    synchronized (this) {
      all = files.values().stream().filter(spared.negate()).toList();
    }
    for (ScratchFile file : all) {
      file.delete();
    }
  }

  /** Returns the bytes that the files hold now. */
  public long bytes() {
    return bytes.get();
  }

  Path pathOf(ScratchFile file) {
    return folder.resolve(file.name() + SUFFIX);
  }

  void account(long change) {
    long total = bytes.addAndGet(change);
    if (change > 0) {
      onGrowth.accept(total);
    }
  }

  /** A request to an open file. */
  interface Request {
    void make(OpenFile handle) throws IOException;
  }

  /** Makes a request with a handle that stays open meanwhile, unless the file is deleted. */
  void withHandle(ScratchFile file, Request request) throws IOException {
    OpenFile handle = acquire(file);
    try {
      request.make(handle);
    } finally {
      release(file);
    }
  }

  private synchronized OpenFile acquire(ScratchFile file) throws IOException {
    OpenFile handle = handles.get(file);
    if (handle == null) {
      if (!file.equals(files.get(file.name()))) {
        // Opening it would bring it back.
        throw new NoSuchFileException(pathOf(file).toString());
      }
      if (idle.size() >= MAX_IDLE_HANDLES) {
        closeHandle(idle.iterator().next());
      }
      handle = storage.write(pathOf(file));
      handles.put(file, handle);
    }
    idle.remove(file);
    file.users++;
    return handle;
  }

  private synchronized void release(ScratchFile file) {
    if (--file.users == 0 && handles.containsKey(file)) {
      idle.add(file);
    }
  }

  private synchronized void closeHandle(ScratchFile file) throws IOException {
    idle.remove(file);
    OpenFile handle = handles.remove(file);
    if (handle != null) {
      handle.close();
    }
  }

  void delete(ScratchFile file) throws IOException {
    synchronized (this) {
      files.remove(file.name(), file);
      closeHandle(file);
    }
    storage.delete(pathOf(file));
  }

  /** Closes the handles and leaves the files. */
  @Override
  public void close() throws IOException {
    readAhead.close();
    closeHandles();
  }

  private synchronized void closeHandles() throws IOException {
    try (Resources open = new Resources()) {
      handles.values().forEach(open::add);
      handles.clear();
      idle.clear();
    }
  }
}

package org.extsa.internal.io.scratch;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.storage.FileInfo;
import org.extsa.internal.io.storage.Storage;

/** Temporary files, in a folder on each of one or more disks, and the account of their size. */
public final class Scratch implements Closeable {
  /** Ends the name of every file that we may delete. */
  public static final String SUFFIX = Storage.TEMPORARY_SUFFIX;

  private static final Pattern LATER_STRIPE = Pattern.compile("(.+)\\.([1-9][0-9]{0,4})");

  private final Storage storage;
  private final List<Path> folders;
  private final LongConsumer onGrowth;
  private final AtomicLong bytes = new AtomicLong();
  private final Map<String, ScratchFile> files = new HashMap<>();
  private final AtomicLongArray diskBytes;
  private final Map<Thread, Integer> writers = new HashMap<>();
  final Handles handles;
  final ReadAhead readAhead = new ReadAhead();

  /**
   * Uses existing folders.
   *
   * @param onGrowth told the total size whenever it has grown
   */
  public Scratch(Storage storage, List<Path> folders, LongConsumer onGrowth) {
    this.storage = storage;
    this.folders = List.copyOf(folders);
    this.onGrowth = onGrowth;
    this.diskBytes = new AtomicLongArray(folders.size());
    this.handles = new Handles(storage);
  }

  /** Returns scratch in the same folders that stays in the heap as far as {@code budget} goes. */
  public Scratch inRam(long budget, int chunkBytes) {
    return new Scratch(new RamStorage(storage, budget, chunkBytes), folders, onGrowth);
  }

  /** Lets so many bytes be read ahead while reads wait for the device. At first there are none. */
  public void readAheadWithin(long budget) {
    readAhead.setBudget(budget);
  }

  /** Returns a new, empty file in the first folder. It reaches the disk with its first write. */
  public ScratchFile create(String name) {
    return createInTurn(name, 0);
  }

  /** Returns one of a row of files that take the disks in turn. */
  public ScratchFile createInTurn(String name, int turn) {
    return add(new ScratchFile(this, name, turn % disks(), false));
  }

  /** Returns a file in which threads reserve slots. No two of them write the same stripe. */
  public ScratchFile createShared(String name) {
    return add(new ScratchFile(this, name, 0, true));
  }

  /**
   * Returns the stripes of a file with fixed places: one for each thread, and even on the disks.
   */
  public int stripesFor(int threads) {
    return (int) Math.min(ScratchFile.MAX_STRIPES, Bits.ceilDiv(threads, disks()) * disks());
  }

  /** Each thread has a stripe on each disk, and takes the one on the disk that holds least. */
  synchronized int stripeOfThisThread() {
    int emptiest = 0;
    for (int disk = 1; disk < disks(); disk++) {
      emptiest = diskBytes.get(disk) < diskBytes.get(emptiest) ? disk : emptiest;
    }
    writers.putIfAbsent(Thread.currentThread(), writers.size());
    int writer = requireNonNull(writers.get(Thread.currentThread()));
    return (writer * disks() + emptiest) % ScratchFile.MAX_STRIPES;
  }

  private synchronized ScratchFile add(ScratchFile file) {
    String name = file.name();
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
    for (int disk = 0; disk < disks(); disk++) {
      for (String entry : storage.list(folder(disk))) {
        if (entry.endsWith(SUFFIX)) {
          adopt(entry.substring(0, entry.length() - SUFFIX.length()), disk);
        }
      }
    }
  }

  private void adopt(String name, int disk) throws IOException {
    Matcher later = LATER_STRIPE.matcher(name);
    Stripe stripe =
        later.matches()
            ? find(later.group(1)).addStripe(Integer.parseInt(later.group(2)), disk)
            : find(name).addStripe(0, disk);
    FileInfo info = storage.stat(stripe.path());
    stripe.assumeWritten(info == null ? 0 : info.size());
  }

  public synchronized boolean has(String name) {
    return files.containsKey(name);
  }

  /** Returns the file of this name, which is new and empty if there was none. */
  public synchronized ScratchFile find(String name) {
    ScratchFile file = files.get(name);
    return file != null ? file : create(name);
  }

  /** Gives a file of one stripe another name, atomically and durably, in place of any other. */
  public void rename(ScratchFile source, String name) throws IOException {
    source.sync();
    // The entries of the files that the source describes must not come later than it.
    syncFolder();
    Stripe target = find(name).stripeAt(0);
    handles.close(source.stripeAt(0));
    handles.close(target);
    storage.move(source.path(), target.path());
    target.assumeWritten(source.bytes());
    source.delete();
    syncFolder();
  }

  /** Makes the creations and deletions so far durable. */
  public void syncFolder() throws IOException {
    for (Path folder : folders) {
      storage.syncFolder(folder);
    }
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

  int disks() {
    return folders.size();
  }

  Path folder(int disk) {
    return folders.get(disk);
  }

  void account(int disk, long change) {
    diskBytes.addAndGet(disk, change);
    long total = bytes.addAndGet(change);
    if (change > 0) {
      onGrowth.accept(total);
    }
  }

  synchronized void forget(ScratchFile file) {
    files.remove(file.name(), file);
  }

  /** Closes the handles and leaves the files. */
  @Override
  public void close() throws IOException {
    readAhead.close();
    handles.close();
  }
}

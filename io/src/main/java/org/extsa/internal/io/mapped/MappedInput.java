package org.extsa.internal.io.mapped;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import org.extsa.internal.io.Resources;
import org.extsa.internal.io.storage.FileInfo;
import org.extsa.internal.io.storage.ForwardingFile;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.io.storage.Traffic;

/**
 * A text or an array on disk that is read in bulk through Chronicle's mapped windows. A window is
 * mapped only while it is copied from, since mapped pages are resident memory.
 */
public final class MappedInput extends ForwardingFile {
  private static final int WINDOW_BITS = 20;
  private static final int WINDOW_BYTES = 1 << WINDOW_BITS;
  private static final int BUDGET_PER_WINDOW_BYTE = 256;

  /**
   * A smaller budget has no room for Chronicle's classes, and a shorter file no time to load them.
   */
  private static final long LEAST_BUDGET = 768L << 20;

  private static final long LEAST_FILE_BYTES = 512L << 20;

  private final WindowCopier copier;
  private final long size;
  private final Semaphore windows;
  private final Supplier<Traffic> account;
  private boolean closed;

  MappedInput(OpenFile plain, int windows, Supplier<Traffic> account) throws IOException {
    super(plain);
    this.size = plain.size();
    this.copier = new WindowCopier(plain.path());
    this.windows = new Semaphore(windows);
    this.account = account;
  }

  /** Returns the part of a budget that one file may have mapped. */
  public static long bytesWithin(long budget) {
    return budget < LEAST_BUDGET ? 0 : budget / BUDGET_PER_WINDOW_BYTE;
  }

  /**
   * Opens a file: mapped where that pays and this JVM allows it, and else for plain reads.
   *
   * @param account where mapped reads are counted, since they pass by the storage
   */
  public static OpenFile open(Storage storage, Path path, long budget, Supplier<Traffic> account)
      throws IOException {
    int windows = (int) Math.min(Short.MAX_VALUE, bytesWithin(budget) / WINDOW_BYTES);
    FileInfo before = windows == 0 ? null : storage.statFile(path);
    if (before == null || before.size() < LEAST_FILE_BYTES || !ChronicleMapper.fits(WINDOW_BITS)) {
      return storage.read(path);
    }
    try (Resources held = new Resources()) {
      OpenFile file = held.add(new MappedInput(held.add(storage.read(path)), windows, account));
      // The copier has opened the path anew.
      if (!storage.statFile(path).identity().equals(before.identity())) {
        throw new FileSystemException(path.toString(), null, "was replaced while it was opened");
      }
      held.handOver();
      return file;
    }
  }

  @Override
  public int read(long position, byte[] target, int offset, int length) throws IOException {
    int count =
        (int) Math.min(Math.min(length, WINDOW_BYTES - position % WINDOW_BYTES), size - position);
    boolean copied = count > 0 && tryCopy(position, target, offset, count);
    // The last page of a file that has shrunk reads as zeros.
    if (!copied || size() < position + count) {
      // A plain read names the cause, or works where only mapping does not.
      return super.read(position, target, offset, length);
    }
    account.get().addMapped(count);
    return count;
  }

  private boolean tryCopy(long position, byte[] target, int offset, int count) {
    windows.acquireUninterruptibly();
    try {
      return copier.tryCopy(position, target, offset, count);
    } catch (IOException unmappable) {
      return false;
    } finally {
      windows.release();
    }
  }

  @Override
  public void close() throws IOException {
    if (!closed) {
      closed = true;
      try (copier) {
        super.close();
      }
    }
  }
}

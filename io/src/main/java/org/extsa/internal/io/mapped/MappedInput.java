package org.extsa.internal.io.mapped;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import org.extsa.internal.io.Causes;
import org.extsa.internal.io.Resources;
import org.extsa.internal.io.storage.FileInfo;
import org.extsa.internal.io.storage.ForwardingFile;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.io.storage.Traffic;

/**
 * A text or an array on disk that is read in bulk through Chronicle's mapped mappings. A mapping is
 * mapped only while it is copied from, since mapped pages are resident memory.
 */
public final class MappedInput extends ForwardingFile {
  private static final int MAPPING_BITS = 20;
  private static final int MAPPING_BYTES = 1 << MAPPING_BITS;
  private static final int BUDGET_PER_MAPPING_BYTE = 256;

  /**
   * A smaller budget has no room for Chronicle's classes, and a shorter file no time to load them.
   */
  private static final long LEAST_BUDGET = 768L << 20;

  private static final long LEAST_FILE_BYTES = 512L << 20;

  private final MappingCopier copier;
  private final long size;
  private final Semaphore mappings;
  private final Supplier<Traffic> account;
  private boolean closed;

  MappedInput(OpenFile plain, int mappings, Supplier<Traffic> account) throws IOException {
    super(plain);
    this.size = plain.size();
    this.copier = new MappingCopier(plain.path());
    this.mappings = new Semaphore(mappings);
    this.account = account;
  }

  /** Returns the part of a budget that one file may have mapped. */
  public static long bytesWithin(long budget) {
    return budget < LEAST_BUDGET ? 0 : budget / BUDGET_PER_MAPPING_BYTE;
  }

  /**
   * Opens a file: mapped where that pays and this JVM allows it, and else for plain reads.
   *
   * @param account where mapped reads are counted, since they pass by the storage
   */
  public static OpenFile open(Storage storage, Path path, long budget, Supplier<Traffic> account)
      throws IOException {
    int mappings = (int) Math.min(Short.MAX_VALUE, bytesWithin(budget) / MAPPING_BYTES);
    FileInfo before = mappings == 0 ? null : storage.statFile(path);
    if (before == null || before.size() < LEAST_FILE_BYTES || !ChronicleMapper.fits(MAPPING_BITS)) {
      return storage.read(path);
    }
    try (Resources held = new Resources()) {
      OpenFile file = held.add(new MappedInput(held.add(storage.read(path)), mappings, account));
      // The copier has opened the path anew.
      if (!storage.statFile(path).identity().equals(before.identity())) {
        throw Causes.in(path, "was replaced while it was opened");
      }
      held.handOver();
      return file;
    }
  }

  @Override
  public int read(long position, byte[] target, int offset, int length) throws IOException {
    int count =
        (int) Math.min(Math.min(length, MAPPING_BYTES - position % MAPPING_BYTES), size - position);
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
    mappings.acquireUninterruptibly();
    try {
      return copier.tryCopy(position, target, offset, count);
    } catch (IOException unmappable) {
      return false;
    } finally {
      mappings.release();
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

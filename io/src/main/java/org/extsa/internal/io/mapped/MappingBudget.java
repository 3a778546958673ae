package org.extsa.internal.io.mapped;

import java.io.Closeable;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.StampedLock;

/**
 * The bytes that some files may have mapped together, and the guard that keeps their mappings alive
 * while they are read. Safe for many threads.
 */
public final class MappingBudget {
  private final long bytes;
  private final AtomicLong left;
  private final StampedLock guard = new StampedLock();

  public MappingBudget(long bytes) {
    this.bytes = bytes;
    this.left = new AtomicLong(bytes);
  }

  public static MappingBudget unlimited() {
    return new MappingBudget(Long.MAX_VALUE);
  }

  long bytes() {
    return bytes;
  }

  /** Returns the bytes that are mapped now. */
  public long mappedBytes() {
    return bytes - left.get();
  }

  boolean tryTake(long count) {
    return left.get() >= count
        && left.getAndUpdate(free -> free >= count ? free - count : free) >= count;
  }

  void giveBack(long count) {
    left.addAndGet(count);
  }

  /** Must come before any reading of the files; pass the result to {@link #endReading}. */
  public long beginReading() {
    return guard.readLock();
  }

  public void endReading(long stamp) {
    guard.unlockRead(stamp);
  }

  /** Runs once nobody reads: touching an unmapped page would kill the process. */
  void whileNobodyReads(Closeable unmapping) throws IOException {
    long stamp = guard.writeLock();
    try {
      unmapping.close();
    } finally {
      guard.unlockWrite(stamp);
    }
  }
}

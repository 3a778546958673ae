package org.extsa.internal.io.storage;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;

/** Counts bytes, requests and waits. Safe for many threads. */
public final class Traffic {
  private final AtomicLong bytesRead = new AtomicLong();
  private final AtomicLong bytesMapped = new AtomicLong();
  private final AtomicLong bytesWritten = new AtomicLong();
  private final AtomicLong requests = new AtomicLong();
  private final AtomicLongArray waits = new AtomicLongArray(Waits.Cause.values().length);

  @SuppressWarnings("EnumOrdinal")
  void addWait(Waits.Cause cause, long nanos) {
    waits.addAndGet(cause.ordinal(), nanos);
  }

  @SuppressWarnings("EnumOrdinal")
  public Duration waited(Waits.Cause cause) {
    return Duration.ofNanos(Math.max(0, waits.get(cause.ordinal())));
  }

  void addRead(long bytes) {
    bytesRead.addAndGet(bytes);
    requests.incrementAndGet();
  }

  /** Counts a read through a mapped window. */
  public void addMapped(long bytes) {
    bytesMapped.addAndGet(bytes);
    addRead(bytes);
  }

  void addWrite(long bytes) {
    bytesWritten.addAndGet(bytes);
    requests.addAndGet((bytes - 1) / DiskStorage.MAX_REQUEST_BYTES + 1);
  }

  public long bytesRead() {
    return bytesRead.get();
  }

  public long bytesMapped() {
    return bytesMapped.get();
  }

  public long bytesWritten() {
    return bytesWritten.get();
  }

  public long requests() {
    return requests.get();
  }
}

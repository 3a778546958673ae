package org.extsa.internal.io.scratch;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.storage.Waits;
import org.jspecify.annotations.Nullable;

/**
 * Reads scratch shortly before it is needed, on threads of its own, and holds it until the real
 * read takes it. The system does not do this for streams that run backward, or by the hundred
 * through one file. It is on only while reads are seen to wait for the device.
 */
final class ReadAhead implements Closeable {
  /** Smaller reads never turn it on. */
  static final int LEAST_READ_BYTES = 16 << 10;

  private static final int THREADS = 8;

  /** Buffers come in multiples of this, so that frames of nearly one size can share them. */
  private static final int GRAIN_BYTES = 4 << 10;

  /** A cached read takes a third of this and of its nanoseconds a byte; a device takes more. */
  private static final int SLOW_NANOS = 60_000;

  private static final int BYTES_PER_SLOW_NANO = 4;

  /** A slow read outweighs so many fast ones. A few are slow only because they were descheduled. */
  private static final int SLOW_WEIGHT = 10;

  private static final int SCORE_ON = 128;
  private static final int MAX_SCORE = 512;

  private final Map<Range, Fetch> fetches = new ConcurrentHashMap<>();
  private final Deque<byte[]> unused = new ArrayDeque<>();
  private volatile long budget;
  private long allocated;
  private @Nullable ExecutorService threads;

  /** Lost updates do no harm. */
  private volatile int score;

  private record Range(ScratchFile file, long position, int length) {}

  /** Whoever claims it first decides its fate: a thread reads it, or it is no longer wanted. */
  private record Fetch(byte[] buffer, AtomicBoolean claimed, CompletableFuture<Boolean> read) {
    boolean awaitContent() {
      long begun = Waits.begin();
      boolean arrived = claimed.getAndSet(true) && read.join();
      Waits.end(Waits.Cause.READ, begun);
      return arrived;
    }
  }

  /** Sets the bytes that may be held, and lets go of all that is. */
  void setBudget(long bytes) {
    forget(file -> true);
    synchronized (this) {
      budget = bytes;
      allocated -= unused.stream().mapToLong(buffer -> buffer.length).sum();
      unused.clear();
    }
  }

  /** Returns the bytes that may be held, which is 0 while it is off. */
  long room() {
    return score >= SCORE_ON ? budget : 0;
  }

  void noteRead(int length, long nanos) {
    boolean slow = nanos > SLOW_NANOS + length / BYTES_PER_SLOW_NANO;
    int before = score;
    if (length >= LEAST_READ_BYTES && (slow || before > 0)) {
      score = Math.min(MAX_SCORE, before + (slow ? SLOW_WEIGHT : -1));
    }
  }

  /** Starts to read a range, and says whether there was room for it. */
  synchronized boolean request(ScratchFile file, long position, int length) {
    Range range = new Range(file, position, length);
    if (fetches.containsKey(range)) {
      return true;
    }
    byte[] buffer = allocate(length);
    if (buffer == null) {
      return false;
    } else if (threads == null) {
      threads = Executors.newFixedThreadPool(THREADS, ReadAhead::newThread);
    }
    Fetch fetch = new Fetch(buffer, new AtomicBoolean(), new CompletableFuture<>());
    fetches.put(range, fetch);
    threads.execute(() -> read(range));
    return true;
  }

  private byte @Nullable [] allocate(int length) {
    int bytes = (int) Bits.ceilDiv(length, GRAIN_BYTES) * GRAIN_BYTES;
    for (Iterator<byte[]> free = unused.iterator(); free.hasNext(); ) {
      byte[] buffer = free.next();
      if (buffer.length >= bytes && buffer.length <= 2L * bytes) {
        free.remove();
        return buffer;
      }
    }
    while (allocated + bytes > budget && !unused.isEmpty()) {
      allocated -= unused.removeLast().length;
    }
    if (allocated + bytes > budget) {
      return null;
    }
    allocated += bytes;
    return new byte[bytes];
  }

  private static Thread newThread(Runnable task) {
    Thread thread = new Thread(task, "extsa-read-ahead");
    thread.setDaemon(true);
    return thread;
  }

  private void read(Range range) {
    Fetch fetch = fetches.get(range);
    if (fetch == null || fetch.claimed().getAndSet(true)) {
      return;
    }
    try {
      range.file().readNow(range.position(), fetch.buffer(), 0, range.length());
      fetch.read().complete(true);
    } catch (IOException freedOrBroken) {
      // If the range is still needed, its reader tries again and reports the failure.
    } finally {
      fetch.read().complete(false);
    }
  }

  /** Copies a range if just that one has been read ahead, and says whether it has. */
  boolean take(ScratchFile file, long position, byte[] target, int offset, int length) {
    Fetch fetch = fetches.isEmpty() ? null : fetches.remove(new Range(file, position, length));
    if (fetch == null) {
      return false;
    }
    boolean read = fetch.awaitContent();
    if (read) {
      System.arraycopy(fetch.buffer(), 0, target, offset, length);
    }
    synchronized (this) {
      unused.push(fetch.buffer());
    }
    return read;
  }

  /** Drops what was asked of some files and never taken. */
  void forget(Predicate<ScratchFile> files) {
    for (Range range : List.copyOf(fetches.keySet())) {
      Fetch fetch = files.test(range.file()) ? fetches.remove(range) : null;
      if (fetch != null) {
        fetch.awaitContent();
        synchronized (this) {
          unused.push(fetch.buffer());
        }
      }
    }
  }

  /** Waits for the reads in flight. An interrupt would close their channels. */
  @Override
  public synchronized void close() {
    budget = 0;
    fetches.clear();
    unused.clear();
    if (threads == null) {
      return;
    }
    threads.shutdown();
    try {
      threads.awaitTermination(1, TimeUnit.DAYS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}

package org.extsa.internal.io.scratch;

import java.io.Closeable;
import java.io.IOException;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Reads scratch shortly before it is needed, on threads of its own, so that the real read finds it
 * in the system's cache. The system does not do this for streams that run backward, or by the
 * hundred through one file. It is on only while reads are seen to wait for the device.
 *
 * <p>What it reads is thrown away, so it cannot change a result, and the real read reports errors.
 */
public final class ReadAhead implements Closeable {
  /** Its RAM: one buffer for all threads, since nobody looks at the content. */
  public static final int BYTES = 128 << 10;

  /** Smaller reads never turn it on, so a tiny budget need not have room for it. */
  public static final int LEAST_READ_BYTES = 16 << 10;

  private static final int THREADS = 4;
  private static final int MAX_WAITING = 256;

  /** A cached read takes a third of this and of its nanoseconds a byte; a device takes more. */
  private static final int SLOW_NANOS = 60_000;

  private static final int BYTES_PER_SLOW_NANO = 4;

  /** A slow read outweighs so many fast ones. A few are slow only because they were descheduled. */
  private static final int SLOW_WEIGHT = 3;

  private static final int SCORE_ON = 128;
  private static final int MAX_SCORE = 512;

  /** Lost updates do no harm. */
  private volatile int score;

  private @Nullable ThreadPoolExecutor threads;
  private byte[] sink = new byte[0];
  private boolean closed;

  boolean isOn() {
    return score >= SCORE_ON;
  }

  void noteRead(int length, long nanos) {
    boolean slow = nanos > SLOW_NANOS + length / BYTES_PER_SLOW_NANO;
    int before = score;
    if (length >= LEAST_READ_BYTES && (slow || before > 0)) {
      score = Math.min(MAX_SCORE, before + (slow ? SLOW_WEIGHT : -1));
    }
  }

  /** Asks for a range. It is dropped if too many wait. */
  synchronized void request(ScratchFile file, long from, long to) {
    if (closed) {
      return;
    } else if (threads == null) {
      sink = new byte[BYTES];
      threads =
          new ThreadPoolExecutor(
              THREADS,
              THREADS,
              0,
              TimeUnit.SECONDS,
              new ArrayBlockingQueue<>(MAX_WAITING),
              ReadAhead::newThread,
              new ThreadPoolExecutor.DiscardPolicy());
    }
    byte[] target = sink;
    threads.execute(() -> read(file, from, to, target));
  }

  private static Thread newThread(Runnable task) {
    Thread thread = new Thread(task, "extsa-read-ahead");
    thread.setDaemon(true);
    return thread;
  }

  private static void read(ScratchFile file, long from, long to, byte[] target) {
    try {
      for (long at = from; at < to; at += target.length) {
        file.read(at, target, 0, (int) Math.min(target.length, to - at));
      }
    } catch (IOException freedOrBroken) {
      // If the range is still needed, its reader meets the same failure.
    }
  }

  /** Waits for the reads in flight. An interrupt would close their channels. */
  @Override
  public synchronized void close() {
    closed = true;
    if (threads == null) {
      return;
    }
    threads.getQueue().clear();
    threads.shutdown();
    try {
      threads.awaitTermination(1, TimeUnit.DAYS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}

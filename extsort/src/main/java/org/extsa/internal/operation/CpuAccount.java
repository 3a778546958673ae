package org.extsa.internal.operation;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The work and the span of an operation, from its threads' CPU clocks. Work is the time of all
 * tasks. Span is the time of the driving thread alone, and of the longest task that it waits for.
 */
final class CpuAccount {

  private final AtomicLong work = new AtomicLong();
  private final Chain whole = new Chain();

  /** The chain that a thread's time now extends, if any. */
  @SuppressWarnings("ThreadLocalUsage") // A task of one operation may drive another.
  private final ThreadLocal<@Nullable Chain> ofThread = new ThreadLocal<>();

  private volatile @Nullable ThreadMXBean clocks;
  private volatile @Nullable Thread driver;

  /** The span of the operation or of one task. Only its own thread writes it. */
  private static final class Chain {
    final AtomicLong nanos = new AtomicLong();

    /** That thread's clock up to which its time is counted. */
    long counted;
  }

  private static @Nullable ThreadMXBean load() {
    try {
      ThreadMXBean threads = ManagementFactory.getThreadMXBean();
      return threads.isCurrentThreadCpuTimeSupported() ? threads : null;
    } catch (NoClassDefFoundError runtimeWithoutManagement) {
      return null;
    }
  }

  boolean isTimed() {
    return clocks != null;
  }

  /** Returns this thread's CPU time, or always 0 without clocks. */
  long now() {
    ThreadMXBean threads = clocks;
    return threads == null ? 0 : Math.max(0, threads.getCurrentThreadCpuTime());
  }

  /** Makes this thread the driver. Unless {@code timed}, all figures stay 0. */
  void start(boolean timed) {
    clocks = timed ? load() : null;
    driver = Thread.currentThread();
    whole.counted = now();
  }

  private @Nullable Chain chain() {
    Chain ofTask = ofThread.get();
    return ofTask == null && Thread.currentThread().equals(driver) ? whole : ofTask;
  }

  /** Runs a task, which may wait for others in turn, and returns its span. */
  long spanOf(Runnable task) {
    if (!isTimed()) {
      task.run();
      return 0;
    }
    Chain outer = ofThread.get();
    Chain own = new Chain();
    own.counted = now();
    ofThread.set(own);
    task.run();
    settle();
    ofThread.set(outer);
    return own.nanos.get();
  }

  /** Counts what the driver or a task has done on its own. */
  void settle() {
    Chain chain = isTimed() ? chain() : null;
    if (chain != null) {
      long nanos = charge(chain.counted);
      chain.counted += nanos;
      chain.nanos.addAndGet(nanos);
    }
  }

  /** Counts this thread's time since {@code start} as work, and returns it. */
  long charge(long start) {
    long nanos = now() - start;
    work.addAndGet(nanos);
    return nanos;
  }

  /** Goes on after this thread has waited for a task of this length, spinning or not. */
  void resume(long awaitedNanos) {
    Chain chain = isTimed() ? chain() : null;
    if (chain != null) {
      chain.counted = now();
      chain.nanos.addAndGet(Math.max(0, awaitedNanos));
    }
  }

  long workNanos() {
    return work.get();
  }

  long spanNanos() {
    return whole.nanos.get();
  }
}

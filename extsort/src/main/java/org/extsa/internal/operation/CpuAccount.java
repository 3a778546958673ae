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
  private final AtomicLong span = new AtomicLong();
  private volatile @Nullable ThreadMXBean clocks;
  private volatile @Nullable Thread driver;

  /** The driver's clock up to which its time is counted. */
  private long counted;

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
    counted = now();
  }

  /** Counts what the driver has done on its own. */
  void settle() {
    if (Thread.currentThread().equals(driver)) {
      long nanos = charge(counted);
      counted += nanos;
      span.addAndGet(nanos);
    }
  }

  /** Counts this thread's time since {@code start} as work, and returns it. */
  long charge(long start) {
    long nanos = now() - start;
    work.addAndGet(nanos);
    return nanos;
  }

  /** Goes on after the driver has waited for a task of this length, spinning or not. */
  void resume(long awaitedNanos) {
    if (Thread.currentThread().equals(driver)) {
      counted = now();
      span.addAndGet(Math.max(0, awaitedNanos));
    }
  }

  long workNanos() {
    return work.get();
  }

  long spanNanos() {
    return span.get();
  }
}

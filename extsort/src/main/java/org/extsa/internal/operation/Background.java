package org.extsa.internal.operation;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.BooleanSupplier;
import org.extsa.internal.io.Resources;
import org.extsa.internal.io.storage.Waits;
import org.jspecify.annotations.Nullable;

/** Runs tasks that wait for the disk one after another, while the caller goes on. */
public final class Background implements Closeable {
  private final Monitor monitor;
  private final CpuAccount cpu;
  private final @Nullable TaskThread thread;

  /** The running task and those after it. */
  private final Deque<Queued> tasks = new ArrayDeque<>();

  private boolean closed;

  /** The length of the longest chain that ends with the last finished task. */
  private long spanNanos;

  private record Queued(IoTask task, long spanBefore) {}

  /** Starts a thread if {@code concurrent}; otherwise tasks run at once, on the caller's. */
  public Background(Monitor monitor, boolean concurrent) {
    this.monitor = monitor;
    this.cpu = monitor.cpu();
    this.thread = concurrent ? TaskThread.start(this::serve) : null;
  }

  /** Runs numbered tasks that wait for the disk on so many threads of their own, to their end. */
  public static void atOnce(Monitor monitor, int threads, int tasks, Workers.Worker worker)
      throws IOException {
    try (Resources lanes = new Resources()) {
      for (int lane = 0; lane < threads; lane++) {
        int first = lane;
        lanes
            .add(new Background(monitor, threads > 1))
            .enqueue(
                () -> {
                  for (int task = first; task < tasks; task += threads) {
                    worker.run(task);
                  }
                });
      }
    }
    monitor.checkRunning();
  }

  private void serve() {
    for (Queued next; (next = next()) != null; ) {
      long start = cpu.now();
      monitor.guard(next.task());
      finish(cpu.charge(start));
    }
  }

  private synchronized @Nullable Queued next() {
    awaitThat(() -> closed || !tasks.isEmpty());
    return tasks.peek();
  }

  private synchronized void finish(long nanos) {
    spanNanos = Math.max(spanNanos, tasks.remove().spanBefore()) + nanos;
    notifyAll();
  }

  /** Hands over a task without waiting. The caller bounds their number. */
  public void enqueue(IoTask task) throws IOException {
    if (thread == null) {
      task.run();
      return;
    }
    synchronized (this) {
      tasks.add(new Queued(task, cpu.spanNanos()));
      notifyAll();
    }
  }

  public synchronized boolean isIdle() {
    return tasks.isEmpty();
  }

  /** Returns once all tasks are done, or throws what stopped the operation. */
  public synchronized void await(Waits.Cause cause) throws IOException {
    cpu.settle();
    long begun = Waits.begin();
    awaitThat(tasks::isEmpty);
    Waits.end(cause, begun);
    cpu.resume(spanNanos - cpu.spanNanos());
    monitor.checkRunning();
  }

  private synchronized void awaitThat(BooleanSupplier condition) {
    boolean interrupted = false;
    while (!condition.getAsBoolean()) {
      try {
        wait();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** Waits for the tasks and ends the thread. Only {@link #await} reports a failure. */
  @Override
  public void close() throws IOException {
    if (thread != null) {
      synchronized (this) {
        closed = true;
        notifyAll();
      }
      thread.await();
    }
  }
}

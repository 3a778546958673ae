package org.extsa.internal.operation;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs tasks one after another behind the caller's back. With two buffers and {@link #submit}, one
 * is filled while the other is written.
 */
public final class Background implements Closeable {
  /** Some tens of microseconds, about what it costs to put a thread to sleep and wake it. */
  private static final int SPINS = 1500;

  private final Monitor monitor;
  private final @Nullable TaskThread thread;

  /** The running task and those after it. */
  private final Deque<IoTask> tasks = new ArrayDeque<>();

  private final ReentrantLock lock = new ReentrantLock();
  private final Condition changed = lock.newCondition();
  private volatile boolean closed;
  private volatile int size;

  /** Starts a thread if {@code concurrent}; otherwise tasks run at once, on the caller's. */
  public Background(Monitor monitor, boolean concurrent) {
    this.monitor = monitor;
    this.thread = concurrent ? TaskThread.start(this::serve) : null;
  }

  private void serve() {
    for (IoTask task; (task = next()) != null; ) {
      monitor.guard(task);
      change(tasks::remove);
    }
  }

  private @Nullable IoTask next() {
    awaitThat(() -> closed || size > 0);
    lock.lock();
    try {
      return tasks.peek();
    } finally {
      lock.unlock();
    }
  }

  /** Hands over a task once the last is done. */
  public void submit(IoTask task) throws IOException {
    await();
    enqueue(task);
  }

  /** Hands over a task without waiting. The caller bounds their number. */
  public void enqueue(IoTask task) throws IOException {
    if (thread == null) {
      task.run();
    } else {
      change(() -> tasks.add(task));
    }
  }

  /** Returns once all tasks are done, or throws what stopped the operation. */
  public void await() throws IOException {
    awaitAllBut(0);
  }

  /** Like {@link #await}, but the last {@code count} tasks need not be done. */
  public void awaitAllBut(int count) throws IOException {
    awaitThat(() -> size <= count);
    monitor.checkRunning();
  }

  private void change(Runnable change) {
    lock.lock();
    try {
      change.run();
      size = tasks.size();
      changed.signalAll();
    } finally {
      lock.unlock();
    }
  }

  private void awaitThat(BooleanSupplier condition) {
    for (int spin = 0; spin < SPINS; spin++) {
      if (condition.getAsBoolean()) {
        return;
      }
      Thread.onSpinWait();
    }
    lock.lock();
    try {
      while (!condition.getAsBoolean()) {
        changed.awaitUninterruptibly();
      }
    } finally {
      lock.unlock();
    }
  }

  /** Waits for the tasks and ends the thread. Only {@link #await} reports a failure. */
  @Override
  public void close() throws IOException {
    if (thread != null) {
      change(() -> closed = true);
      thread.await();
    }
  }
}

package org.extsa.internal.operation;

import java.io.IOException;
import java.util.concurrent.locks.LockSupport;
import org.extsa.internal.io.Causes;
import org.jspecify.annotations.Nullable;

/** A task on a thread of its own, whose failure is thrown again by the thread that awaits it. */
public final class TaskThread {
  private final Thread thread;
  private volatile @Nullable Throwable failure;

  private TaskThread(IoTask task) {
    thread = daemon(() -> runCatching(task));
  }

  static Thread daemon(Runnable task) {
    Thread daemon = new Thread(task, "extsa-worker");
    daemon.setDaemon(true);
    return daemon;
  }

  public static TaskThread start(IoTask task) {
    TaskThread started = new TaskThread(task);
    started.thread.start();
    return started;
  }

  private void runCatching(IoTask task) {
    try {
      task.run();
    } catch (IOException | RuntimeException | Error e) {
      failure = e;
    }
  }

  void unpark() {
    LockSupport.unpark(thread);
  }

  /** Waits up to {@code millis} and says whether the task has ended. */
  public boolean awaitEnd(long millis) throws InterruptedException {
    thread.join(millis);
    return !thread.isAlive();
  }

  /** Waits for the end, whatever interrupts come, and throws what the task threw. */
  public void await() throws IOException {
    boolean interrupted = false;
    while (thread.isAlive()) {
      try {
        thread.join();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    Causes.rethrow(failure);
  }
}

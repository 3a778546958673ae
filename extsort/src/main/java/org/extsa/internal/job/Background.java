package org.extsa.internal.job;

import java.io.Closeable;
import java.io.IOException;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/**
 * Runs one task at a time behind the caller's back: handing over the next waits for the last. With
 * two buffers, one is filled while the other is written.
 */
public final class Background implements Closeable {
  private final Monitor monitor;
  private final @Nullable TaskThread thread;
  private final Semaphore idle = new Semaphore(1);
  private final Semaphore posted = new Semaphore(0);
  private @Nullable IoTask pending;

  /** Starts a thread if {@code concurrent}; otherwise tasks run at once, on the caller's. */
  public Background(Monitor monitor, boolean concurrent) {
    this.monitor = monitor;
    this.thread = concurrent ? TaskThread.start(this::serve) : null;
  }

  private void serve() {
    while (true) {
      posted.acquireUninterruptibly();
      IoTask task = pending;
      if (task == null) {
        return;
      }
      monitor.guard(task);
      idle.release();
    }
  }

  public void submit(IoTask task) throws IOException {
    if (thread == null) {
      task.run();
      return;
    }
    await();
    post(task);
  }

  private void post(@Nullable IoTask task) {
    idle.acquireUninterruptibly();
    pending = task;
    posted.release();
  }

  /** Returns once the last task is done, or throws what stopped the build. */
  public void await() throws IOException {
    idle.acquireUninterruptibly();
    idle.release();
    monitor.checkRunning();
  }

  /** Waits for the last task and ends the thread. Only {@link #await} reports a failure. */
  @Override
  public void close() throws IOException {
    if (thread != null) {
      post(null);
      thread.await();
    }
  }
}

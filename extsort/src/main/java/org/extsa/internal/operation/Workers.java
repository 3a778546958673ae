package org.extsa.internal.operation;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/** Runs numbered tasks on several threads, each thread with a workspace of its own. */
public final class Workers {
  /** One thread's workspace. */
  @FunctionalInterface
  public interface Worker {
    void run(int task) throws IOException;
  }

  private Workers() {}

  /**
   * Hands out the tasks in ascending order and returns when all are done. The first failure stops
   * the whole operation, and is thrown once every thread has ended.
   */
  public static void run(Monitor monitor, int threads, int tasks, Supplier<Worker> workers)
      throws IOException {
    AtomicInteger next = new AtomicInteger();
    IoTask loop =
        () -> {
          Worker worker = null;
          for (int task = next.getAndIncrement(); task < tasks; task = next.getAndIncrement()) {
            monitor.checkRunning();
            worker = worker == null ? workers.get() : worker;
            worker.run(task);
          }
        };
    List<TaskThread> started = new ArrayList<>();
    monitor.guard(
        () -> {
          while (started.size() + 1 < Math.min(threads, tasks)) {
            started.add(TaskThread.start(() -> monitor.guard(loop)));
          }
          loop.run();
        });
    for (TaskThread thread : started) {
      thread.await();
    }
    monitor.checkRunning();
  }
}

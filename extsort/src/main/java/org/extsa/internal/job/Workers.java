package org.extsa.internal.job;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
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

  /** Numbered tasks. Each thread that runs this takes them one by one until none is left. */
  public static final class Tasks implements IoTask {
    private final Monitor monitor;
    private final int count;
    private final Supplier<Worker> workers;
    private final AtomicInteger next = new AtomicInteger();

    public Tasks(Monitor monitor, int count, Supplier<Worker> workers) {
      this.monitor = monitor;
      this.count = count;
      this.workers = workers;
    }

    @Override
    public void run() throws IOException {
      Worker worker = null;
      for (int task = next.getAndIncrement(); task < count; task = next.getAndIncrement()) {
        monitor.checkRunning();
        worker = worker == null ? workers.get() : worker;
        worker.run(task);
      }
    }
  }

  private Workers() {}

  /**
   * Hands out the tasks in ascending order and returns when all are done. The first failure stops
   * the whole build, and is thrown once every thread has ended.
   */
  public static void run(Monitor monitor, int threads, int tasks, Supplier<Worker> workers)
      throws IOException {
    IoTask loop = new Tasks(monitor, tasks, workers);
    together(monitor, Collections.nCopies(Math.max(1, Math.min(threads, tasks)), loop));
  }

  /** Runs each task on a thread of its own, the first on this one. */
  public static void together(Monitor monitor, List<IoTask> tasks) throws IOException {
    List<TaskThread> started = new ArrayList<>();
    monitor.guard(
        () -> {
          for (IoTask task : tasks.subList(1, tasks.size())) {
            started.add(TaskThread.start(() -> monitor.guard(task)));
          }
        });
    // Even if a thread could not be started, since the others may wait for this task.
    monitor.guard(tasks.get(0));
    for (TaskThread thread : started) {
      thread.await();
    }
    monitor.checkRunning();
  }
}

package org.extsa.internal.operation;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The pool of threads of one operation. One thread drives: it starts a step, takes part in it, and
 * goes on when the step has ended. The first failure stops the whole operation.
 */
public final class Workers {
  /** A thread that has gone to sleep is slow to wake, and most waits within a pass are shorter. */
  private static final long AWAKE_NANOS = 200_000;

  /** A thread wakes so many others, so that no one thread has to wake a large pool. */
  private static final int FAN_OUT = 16;

  private final Monitor monitor;
  private final CpuAccount cpu;
  private final int processors = Runtime.getRuntime().availableProcessors();
  private final List<TaskThread> helpers = new CopyOnWriteArrayList<>();
  private volatile @Nullable Step step;
  private volatile long stepsStarted;
  private volatile boolean closed;

  /** Does numbered tasks, one at a time. */
  @FunctionalInterface
  public interface Worker {
    void run(int task) throws IOException;
  }

  Workers(Monitor monitor, CpuAccount cpu) {
    this.monitor = monitor;
    this.cpu = cpu;
  }

  /** Hands out the tasks in ascending order, to so many threads with a worker each. */
  public void run(int threads, int tasks, Supplier<Worker> workers) throws IOException {
    AtomicInteger next = new AtomicInteger();
    each(
        Math.min(threads, tasks),
        lane -> {
          Worker worker = null;
          for (int task = next.getAndIncrement(); task < tasks; task = next.getAndIncrement()) {
            monitor.checkRunning();
            worker = worker == null ? workers.get() : worker;
            worker.run(task);
          }
        });
  }

  /** Runs the parts {@code 0..parts-1} on as many threads. No part may wait for another. */
  public void each(int parts, Worker body) throws IOException {
    if (parts == 1) {
      body.run(0);
    } else if (parts > 1) {
      while (helpers.size() < parts - 1) {
        int number = helpers.size() + 1;
        helpers.add(TaskThread.start(() -> serve(number)));
      }
      drive(new Step(parts, body));
    }
    monitor.checkRunning();
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // Only the driver writes.
  private void drive(Step started) {
    step = started;
    stepsStarted++;
    wake(0, started);
    cpu.settle();
    started.takePart();
    boolean interrupted = false;
    for (long since = System.nanoTime(); started.unfinished.get() > 0; pause(since)) {
      interrupted |= Thread.interrupted();
    }
    // The step's arrays must not stay reachable.
    step = null;
    cpu.resume(started.longestNanos.get());
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private void wake(int waker, Step started) {
    int last = Math.min(started.parts - 1, (waker + 1) * FAN_OUT);
    for (int number = waker * FAN_OUT + 1; number <= last; number++) {
      helpers.get(number - 1).unpark();
    }
  }

  private void serve(int number) {
    monitor.measureWaits();
    long seen = 0;
    for (long since = System.nanoTime(); !closed; ) {
      if (seen == stepsStarted) {
        pause(since);
      } else {
        seen = stepsStarted;
        since = join(number) ? System.nanoTime() : since;
      }
    }
  }

  private boolean join(int number) {
    Step current = step;
    if (current == null || number >= current.parts) {
      return false;
    }
    wake(number, current);
    current.takePart();
    return true;
  }

  /** Stays awake only while there is a processor for each thread, and lets others use it. */
  @SuppressWarnings("ThreadPriorityCheck")
  private void pause(long idleSince) {
    if (helpers.size() < processors && System.nanoTime() - idleSince < AWAKE_NANOS) {
      Thread.yield();
    } else {
      LockSupport.park(this);
    }
  }

  /** Ends the threads. A later step starts new ones. */
  void close() throws IOException {
    closed = true;
    helpers.forEach(TaskThread::unpark);
    for (TaskThread helper : helpers) {
      helper.await();
    }
    helpers.clear();
    closed = false;
  }

  /** Parts go to whichever thread comes first, so a thread that wakes late delays nothing. */
  private final class Step {
    private final int parts;
    private final Worker body;
    private final Thread driver = Thread.currentThread();
    private final AtomicInteger next = new AtomicInteger();
    private final AtomicInteger unfinished;
    private final AtomicLong longestNanos = new AtomicLong();

    Step(int parts, Worker body) {
      this.parts = parts;
      this.body = body;
      this.unfinished = new AtomicInteger(parts);
    }

    void takePart() {
      for (int part = next.getAndIncrement(); part < parts; part = next.getAndIncrement()) {
        long start = cpu.now();
        try {
          body.run(part);
        } catch (IOException | RuntimeException | Error e) {
          monitor.stop(e);
        }
        long nanos = cpu.charge(start);
        for (long known = 0; known < nanos && !longestNanos.compareAndSet(known, nanos); ) {
          known = longestNanos.get();
        }
        if (unfinished.decrementAndGet() == 0) {
          LockSupport.unpark(driver);
        }
      }
    }
  }
}

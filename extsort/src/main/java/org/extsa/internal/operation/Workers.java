package org.extsa.internal.operation;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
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

  /** The driver's step, and those that the two sides of {@link #both} have started within it. */
  private final AtomicReferenceArray<@Nullable Step> open = new AtomicReferenceArray<>(3);

  private final AtomicLong stepsStarted = new AtomicLong();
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
      drive(new Step(parts, body));
    }
    monitor.checkRunning();
  }

  /**
   * Runs two tasks on two threads, or more if they start steps of their own. Neither may wait for
   * the other. A thread that has nothing to do for one works for the other.
   */
  public void both(IoTask first, IoTask second) throws IOException {
    each(2, side -> (side == 0 ? first : second).run());
  }

  private synchronized void hire(int count) {
    while (helpers.size() < count) {
      int number = helpers.size() + 1;
      helpers.add(TaskThread.start(() -> serve(number)));
    }
  }

  private void drive(Step started) {
    hire(started.parts - 1);
    int slot = 0;
    while (!open.compareAndSet(slot, null, started)) {
      slot++;
    }
    stepsStarted.incrementAndGet();
    wake(0, started);
    Step outer = slot == 0 ? null : open.get(0);
    if (outer != null) {
      LockSupport.unpark(outer.driver);
    }
    cpu.settle();
    started.takeParts();
    boolean interrupted = false;
    for (long since = System.nanoTime(); started.unfinished.get() > 0; ) {
      if (takeInnerPart()) {
        since = System.nanoTime();
      } else {
        pause(since);
      }
      interrupted |= Thread.interrupted();
    }
    // The step's arrays must not stay reachable.
    open.set(slot, null);
    cpu.resume(started.longestNanos.get());
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private boolean takeInnerPart() {
    for (int slot = 1; slot < open.length(); slot++) {
      Step inner = open.get(slot);
      if (inner != null && inner.takePart()) {
        return true;
      }
    }
    return false;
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
      if (seen == stepsStarted.get()) {
        pause(since);
      } else {
        seen = stepsStarted.get();
        since = join(number) ? System.nanoTime() : since;
      }
    }
  }

  private boolean join(int number) {
    boolean joined = false;
    for (int slot = 0; slot < open.length(); slot++) {
      Step step = open.get(slot);
      if (step != null && number < step.parts) {
        wake(number, step);
        step.takeParts();
        joined = true;
      }
    }
    return joined;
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

    void takeParts() {
      boolean taken;
      do {
        taken = takePart();
      } while (taken);
    }

    /** Runs the next part, and says whether there was one. */
    boolean takePart() {
      int part = next.get() < parts ? next.getAndIncrement() : parts;
      if (part >= parts) {
        return false;
      }
      longestNanos.accumulateAndGet(cpu.spanOf(() -> run(part)), Math::max);
      if (unfinished.decrementAndGet() == 0) {
        LockSupport.unpark(driver);
      }
      return true;
    }

    private void run(int part) {
      try {
        body.run(part);
      } catch (IOException | RuntimeException | Error e) {
        monitor.stop(e);
      }
    }
  }
}

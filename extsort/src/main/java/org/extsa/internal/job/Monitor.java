package org.extsa.internal.job;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import org.extsa.PhaseReport;
import org.extsa.Progress;
import org.extsa.internal.io.Traffic;
import org.jspecify.annotations.Nullable;

/** A build's progress, its accounts by phase, and the reason it has to stop, if there is one. */
public final class Monitor {
  private final long startNanos = System.nanoTime();
  private final List<Phase> phases = new CopyOnWriteArrayList<>();
  private final AtomicReference<@Nullable Throwable> stop = new AtomicReference<>();
  private volatile long scratchBytes;

  /** Threads that a phase starts work for that phase. */
  @SuppressWarnings("ThreadLocalUsage") // One for each build, used by that build's threads alone.
  private final InheritableThreadLocal<@Nullable Phase> current = new InheritableThreadLocal<>();

  private final Phase unassigned = new Phase(this, 0, "prepare", 0, 1);

  /**
   * Starts a phase on this thread.
   *
   * @param share its part of the whole job, 0 to 1
   * @param units the sum of what {@link Phase#advance} will be told
   */
  public Phase begin(int level, String name, double share, long units) {
    Phase phase = new Phase(this, level, name, share, units);
    phase.noteScratch(scratchBytes);
    phases.add(phase);
    current.set(phase);
    return phase;
  }

  /** Makes this thread work for a phase that has begun on another. */
  public void join(Phase phase) {
    current.set(phase);
  }

  /** Returns the account of this thread's phase. */
  public Traffic traffic() {
    Phase phase = current.get();
    return (phase == null ? unassigned : phase).traffic();
  }

  public void noteScratch(long bytes) {
    scratchBytes = bytes;
    for (Phase phase : phases) {
      phase.noteScratch(bytes);
    }
  }

  /** Makes every thread of the build throw {@code reason} soon, unless one was given before. */
  public void stop(Throwable reason) {
    stop.compareAndSet(null, reason);
  }

  public void checkRunning() throws IOException {
    TaskThread.rethrow(stop.get());
  }

  /** Runs a task and turns its failure into the reason to stop. */
  void guard(IoTask task) {
    try {
      task.run();
    } catch (IOException | RuntimeException | Error e) {
      stop(e);
    }
  }

  public Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - startNanos);
  }

  public List<PhaseReport> reports() {
    return phases.stream().map(Phase::report).toList();
  }

  /** Returns the state of the job, named after the latest phase that still runs. */
  public Progress progress() {
    Phase latest = unassigned;
    double done = 0;
    for (Phase phase : phases) {
      done += phase.shareDone();
      latest = phase.isRunning() || !latest.isRunning() || latest == unassigned ? phase : latest;
    }
    return new Snapshot(latest.level(), latest.name(), Math.min(1, done), elapsed());
  }

  private record Snapshot(int level, String phase, double fraction, Duration elapsed)
      implements Progress {}
}

package org.extsa.internal.job;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.stream.Stream;
import org.extsa.PhaseReport;
import org.extsa.Progress;
import org.extsa.Report;
import org.extsa.internal.io.Traffic;
import org.jspecify.annotations.Nullable;

/** A build's progress, its accounts by phase, and the reason it has to stop, if there is one. */
public final class Monitor {
  private final long startNanos = System.nanoTime();
  private final List<Phase> phases = new CopyOnWriteArrayList<>();
  private final AtomicReference<@Nullable Throwable> stop = new AtomicReference<>();
  private final Deque<String> notices = new ConcurrentLinkedDeque<>();
  private final AtomicLong peakScratch = new AtomicLong();
  private final DoubleAdder skipped = new DoubleAdder();
  private volatile long scratchBytes;
  private volatile long inputBytes;

  /** The first phase since the work last started over. */
  private volatile int firstPhase;

  private double shown;
  private volatile double weight = 1;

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
    Phase phase = new Phase(this, level, name, share * weight, units);
    phase.noteScratch(scratchBytes);
    phases.add(phase);
    current.set(phase);
    return phase;
  }

  /**
   * Makes the shares that follow parts of this much of the job, for a job of several operations.
   */
  public void weigh(double part) {
    weight = part;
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
    peakScratch.accumulateAndGet(bytes, Math::max);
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

  /** Forgets the progress and the failure of an attempt, all of whose threads have ended. */
  public void restart() {
    stop.updateAndGet(reason -> reason instanceof IOException ? null : reason);
    firstPhase = phases.size();
    skipped.reset();
  }

  /** Counts a part of the job that an earlier process did. */
  public void skip(double share) {
    skipped.add(share * weight);
  }

  public void setInputBytes(long bytes) {
    inputBytes = bytes;
  }

  /** Queues a sentence for the user. */
  public void notice(String message) {
    notices.add(message);
  }

  public List<String> takeNotices() {
    List<String> taken = new ArrayList<>();
    for (String notice; (notice = notices.poll()) != null; ) {
      taken.add(notice);
    }
    return taken;
  }

  private Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - startNanos);
  }

  /** Returns the costs of a job that has ended. */
  public Report report(long length) {
    List<PhaseReport> steps = phases.stream().map(Phase::report).toList();
    List<Traffic> accounts =
        Stream.concat(Stream.of(unassigned), phases.stream()).map(Phase::traffic).toList();
    return new Totals(
        length,
        elapsed(),
        steps,
        accounts.stream().mapToLong(Traffic::bytesRead).sum(),
        accounts.stream().mapToLong(Traffic::bytesWritten).sum(),
        accounts.stream().mapToLong(Traffic::requests).sum(),
        peakScratch.get(),
        skipped.sum() > 0);
  }

  /** Returns the state of the job, named after the latest phase that still runs. For one thread. */
  public Progress progress() {
    Phase latest = unassigned;
    double done = skipped.sum();
    for (Phase phase : phases.stream().skip(firstPhase).toList()) {
      done += phase.shareDone();
      boolean idle = latest.equals(unassigned) || !latest.isRunning();
      latest = phase.isRunning() || idle ? phase : latest;
    }
    shown = Math.max(shown, Math.min(1, done));
    return new Snapshot(latest.level(), latest.name(), shown, skipped.sum(), elapsed(), inputBytes);
  }

  public Progress finalProgress() {
    return new Snapshot(0, "done", 1, skipped.sum(), elapsed(), inputBytes);
  }

  private record Totals(
      long length,
      Duration time,
      List<PhaseReport> phases,
      long bytesRead,
      long bytesWritten,
      long requests,
      long peakScratchBytes,
      boolean resumed)
      implements Report {}

  private record Snapshot(
      int level, String phase, double fraction, double skipped, Duration elapsed, long inputBytes)
      implements Progress {
    /** Before this much is done, the pace is mostly the warming of the JVM. */
    private static final double ENOUGH_TO_ESTIMATE = 0.01;

    @Override
    public double bytesPerSecond() {
      return Math.max(0, fraction - skipped) * inputBytes * 1e9 / Math.max(1, elapsed.toNanos());
    }

    @Override
    public Optional<Duration> remaining() {
      double done = fraction - skipped;
      return done < ENOUGH_TO_ESTIMATE
          ? Optional.empty()
          : Optional.of(Duration.ofMillis((long) (elapsed.toMillis() * (1 - fraction) / done)));
    }
  }
}

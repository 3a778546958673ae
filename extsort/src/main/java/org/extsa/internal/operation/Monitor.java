package org.extsa.internal.operation;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.stream.Stream;
import org.extsa.PhaseReport;
import org.extsa.Progress;
import org.extsa.Report;
import org.extsa.internal.io.Causes;
import org.extsa.internal.io.storage.Traffic;
import org.extsa.internal.io.storage.Waits;
import org.jspecify.annotations.Nullable;

/**
 * An operation's progress, its accounts by phase, and the reason it has to stop, if there is one.
 */
public final class Monitor {
  private final long startNanos = System.nanoTime();
  private final List<Phase> phases = new CopyOnWriteArrayList<>();
  private final AtomicReference<@Nullable Throwable> stop = new AtomicReference<>();
  private final Deque<String> notices = new ConcurrentLinkedDeque<>();
  private final AtomicLong peakScratch = new AtomicLong();
  private final DoubleAdder skipped = new DoubleAdder();
  private volatile boolean stalled;
  private volatile long scratchBytes;
  private volatile long inputBytes;

  /** The first phase since the work last started over. */
  private volatile int firstPhase;

  private double shown;
  private volatile double weight = 1;

  private final Map<String, Double> shares = new ConcurrentHashMap<>();

  private final CpuAccount cpu = new CpuAccount();
  private final Workers workers = new Workers(this, cpu);
  private final Phase unassigned = new Phase(this, 0, "prepare", 0, 1);
  private volatile Phase current = unassigned;

  public Workers workers() {
    return workers;
  }

  /** Says whether the work has been waiting long for a stream's next bytes. */
  boolean isStalled() {
    return stalled;
  }

  void setStalled(boolean waiting) {
    stalled = waiting;
  }

  CpuAccount cpu() {
    return cpu;
  }

  /** Runs a task as the thread that drives the {@link #workers}, and ends them after it. */
  public void drive(boolean timed, IoTask task) throws IOException {
    cpu.start(timed);
    measureWaits();
    try {
      task.run();
    } finally {
      cpu.settle();
      workers.close();
    }
  }

  /** Counts the waits of this thread, which computes, if the operation is timed. */
  void measureWaits() {
    if (cpu.isTimed()) {
      Waits.measure(cpu::now, this::traffic);
    }
  }

  /** Says how much of the bar the coming phases fill. One that is never named fills nothing. */
  public void expect(Shares coming) {
    shares.putAll(coming.byPhase());
  }

  /** Starts the next phase, whose calls of {@link Phase#advance} add up to {@code units}. */
  public Phase begin(int level, String name, long units) {
    cpu.settle();
    Phase phase = new Phase(this, level, name, shares.getOrDefault(name, 0.0) * weight, units);
    phase.noteScratch(scratchBytes);
    phases.add(phase);
    current = phase;
    return phase;
  }

  /** Starts a phase of so many units, of which an earlier process has done some. */
  public Phase resume(int level, String name, long done, long units) {
    double share = shares.getOrDefault(name, 0.0);
    double skippedShare = share * done / Math.max(1, units);
    skip(skippedShare);
    shares.put(name, share - skippedShare);
    return begin(level, name, units - done);
  }

  /** Fits the shares that follow into a part of the bar, for one operation inside another. */
  public void weigh(double part) {
    weight = part;
  }

  /** Returns the account of the latest phase. */
  public Traffic traffic() {
    return current.traffic();
  }

  public void noteScratch(long bytes) {
    scratchBytes = bytes;
    peakScratch.accumulateAndGet(bytes, Math::max);
    current.noteScratch(bytes);
  }

  /** Makes every thread of the operation throw {@code reason} soon, unless one was given before. */
  public void stop(Throwable reason) {
    stop.compareAndSet(null, reason);
  }

  public void checkRunning() throws IOException {
    Causes.rethrow(stop.get());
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

  /** Counts a part of the bar that an earlier process did. */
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

  /** Returns the costs of an operation that has ended. */
  public Report report(long length) {
    List<PhaseReport> steps = phases.stream().map(Phase::report).toList();
    List<Traffic> accounts =
        Stream.concat(Stream.of(unassigned), phases.stream()).map(Phase::traffic).toList();
    return new Totals(
        length,
        elapsed(),
        Duration.ofNanos(cpu.workNanos()),
        Duration.ofNanos(cpu.spanNanos()),
        steps,
        accounts.stream().mapToLong(Traffic::bytesRead).sum(),
        accounts.stream().mapToLong(Traffic::bytesMapped).sum(),
        accounts.stream().mapToLong(Traffic::bytesWritten).sum(),
        accounts.stream().mapToLong(Traffic::requests).sum(),
        peakScratch.get(),
        skipped.sum() > 0);
  }

  /** Returns the state of the operation. For one thread. */
  public Progress progress() {
    double done = phases.stream().skip(firstPhase).mapToDouble(Phase::shareDone).sum();
    shown = Math.max(shown, Math.min(1, skipped.sum() + done));
    Phase latest = current;
    return new Snapshot(latest.level(), latest.name(), shown, skipped.sum(), elapsed(), inputBytes);
  }

  public Progress finalProgress() {
    return new Snapshot(0, "done", 1, skipped.sum(), elapsed(), inputBytes);
  }

  private record Totals(
      long length,
      Duration time,
      Duration workTime,
      Duration spanTime,
      List<PhaseReport> phases,
      long bytesRead,
      long bytesMapped,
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

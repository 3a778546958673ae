package org.extsa.internal.operation;

import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.extsa.PhaseReport;
import org.extsa.internal.io.storage.Traffic;
import org.extsa.internal.io.storage.Waits;
import org.jspecify.annotations.Nullable;

/** One step at one level: how far it is, and what it has cost. */
public final class Phase implements AutoCloseable {
  private final Monitor monitor;
  private final int level;
  private final String name;
  private final double share;
  private final long units;
  private final long startNanos = System.nanoTime();
  private final Traffic traffic = new Traffic();
  private final AtomicLong done = new AtomicLong();
  private final AtomicLong peakScratch = new AtomicLong();
  private volatile @Nullable Duration time;

  /** The operation's figures at the start of this phase, and after its end their growth. */
  private long workNanos;

  private long spanNanos;

  Phase(Monitor monitor, int level, String name, double share, long units) {
    this.monitor = monitor;
    this.level = level;
    this.name = name;
    this.share = share;
    this.units = Math.max(1, units);
    this.workNanos = monitor.cpu().workNanos();
    this.spanNanos = monitor.cpu().spanNanos();
  }

  /** Counts work done, and throws if the operation has to stop. */
  public void advance(long count) throws IOException {
    done.addAndGet(count);
    monitor.checkRunning();
  }

  int level() {
    return level;
  }

  String name() {
    return name;
  }

  Traffic traffic() {
    return traffic;
  }

  private boolean isRunning() {
    return time == null;
  }

  public double fractionDone() {
    return isRunning() ? Math.min(1, (double) done.get() / units) : 1;
  }

  double shareDone() {
    return share * fractionDone();
  }

  void noteScratch(long bytes) {
    if (isRunning()) {
      peakScratch.accumulateAndGet(bytes, Math::max);
    }
  }

  private Map<String, Duration> waitTimes() {
    Map<String, Duration> times = new LinkedHashMap<>();
    for (Waits.Cause cause : Waits.Cause.values()) {
      times.put(cause.toString(), traffic.waited(cause));
    }
    return Collections.unmodifiableMap(times);
  }

  PhaseReport report() {
    return new Report(
        level,
        name,
        Objects.requireNonNullElse(time, Duration.ZERO),
        Duration.ofNanos(workNanos),
        Duration.ofNanos(spanNanos),
        waitTimes(),
        traffic.bytesRead(),
        traffic.bytesMapped(),
        traffic.bytesWritten(),
        traffic.requests(),
        peakScratch.get());
  }

  @Override
  public void close() {
    CpuAccount cpu = monitor.cpu();
    cpu.settle();
    workNanos = cpu.workNanos() - workNanos;
    spanNanos = cpu.spanNanos() - spanNanos;
    time = Duration.ofNanos(System.nanoTime() - startNanos);
  }

  private record Report(
      int level,
      String phase,
      Duration time,
      Duration workTime,
      Duration spanTime,
      Map<String, Duration> waitTimes,
      long bytesRead,
      long bytesMapped,
      long bytesWritten,
      long requests,
      long peakScratchBytes)
      implements PhaseReport {}
}

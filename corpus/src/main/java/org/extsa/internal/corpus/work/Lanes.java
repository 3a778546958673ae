package org.extsa.internal.corpus.work;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.commons.io.function.IOFunction;
import org.apache.commons.io.function.IORunnable;
import org.apache.commons.io.function.IOSupplier;
import org.extsa.internal.io.Resources;
import org.extsa.internal.operation.Workers;

/**
 * Runs jobs on several threads, a wave at a time, and hands their results on in order. Each thread
 * works in a <em>lane</em> of its own, where its results wait until the wave has ended.
 */
public final class Lanes<L extends Lanes.Lane> implements Closeable {
  private static final int FILES_PER_LANE = 64;
  private static final long BYTES_PER_LANE = 16 << 20;

  private final Resources held = new Resources();
  private final Workspace work;
  private final int count;
  private final int jobsPerLane;
  private final IOFunction<Workspace, L> maker;
  private final Map<Integer, L> lanes = new HashMap<>();
  private final List<Job<L>> wave = new ArrayList<>();
  private long waveBytes;

  /** What one thread works with. */
  public interface Lane {
    /** Forgets the results, which have been handed on. */
    default void clear() throws IOException {}
  }

  /** Work for any thread. A lane is made only once a job asks for it. */
  public interface Job<L> {
    /** Returns what is left to do in the job's turn, on the thread that added it. */
    IORunnable run(IOSupplier<L> lane) throws IOException;
  }

  private Lanes(Workspace work, int count, int jobsPerLane, IOFunction<Workspace, L> maker) {
    this.work = work;
    this.count = count;
    this.jobsPerLane = jobsPerLane;
    this.maker = maker;
  }

  /** Returns lanes for the pieces of one file. A wave has one job for each. */
  public static <L extends Lane> Lanes<L> ofPieces(Workspace work, IOFunction<Workspace, L> maker) {
    return new Lanes<>(work.part("piece"), work.plan().ofPieces().lanes(), 1, maker);
  }

  /** Returns lanes for whole files, which differ in size, so a wave has many. */
  public static <L extends Lane> Lanes<L> ofFiles(Workspace work, IOFunction<Workspace, L> maker) {
    return new Lanes<>(work.part("file"), work.plan().ofFiles().lanes(), FILES_PER_LANE, maker);
  }

  public int count() {
    return count;
  }

  /** Returns the lane that the next piece will have, so that it can be filled beforehand. */
  public L next() throws IOException {
    return lane(wave.size());
  }

  private synchronized L lane(int number) throws IOException {
    L lane = lanes.get(number);
    if (lane == null) {
      lane = maker.apply(held.add(work.part(String.valueOf(number))));
      lanes.put(number, lane);
    }
    return lane;
  }

  /** Adds a job whose result will take about so much scratch, and runs the wave if it is full. */
  public void add(long bytes, Job<L> job) throws IOException {
    wave.add(job);
    waveBytes += bytes;
    if (wave.size() == jobsPerLane * count
        || (wave.size() % count == 0 && waveBytes >= BYTES_PER_LANE * count)) {
      flush();
    }
  }

  /** Returns the bytes of all jobs of the wave. */
  public long waveBytes() {
    return waveBytes;
  }

  /** Runs the jobs that wait. Each lane starts with the job of its own number. */
  public void flush() throws IOException {
    IORunnable[] turns = new IORunnable[wave.size()];
    AtomicInteger next = new AtomicInteger(count);
    Workers.Worker worker =
        number -> {
          for (int job = number; job < turns.length; job = next.getAndIncrement()) {
            work.monitor().checkRunning();
            turns[job] = wave.get(job).run(() -> lane(number));
          }
        };
    work.monitor().workers().each(Math.min(count, turns.length), worker);
    for (IORunnable turn : turns) {
      turn.run();
    }
    for (L lane : lanes.values()) {
      lane.clear();
    }
    wave.clear();
    waveBytes = 0;
  }

  @Override
  public void close() throws IOException {
    held.close();
  }
}

package org.extsa.internal.sais.queue;

import java.io.IOException;
import org.extsa.internal.operation.Workers;
import org.extsa.internal.sais.plan.MemoryPlan;
import org.extsa.internal.sais.plan.SortContext;
import org.jspecify.annotations.Nullable;

/** Cuts the items of one step of a pass into chunks, and gives each to a thread. */
public final class Chunks {

  private final Workers workers;
  private final int leastItems;
  private final int listFrameBytes;
  private final @Nullable ListFrames[] frames;

  /** The work on one chunk. */
  @FunctionalInterface
  public interface Task {
    void run(int chunk, int from, int to) throws IOException;
  }

  /** Prepares for steps of up to {@code maxItems}, whose chunks have so many counters each. */
  public Chunks(SortContext context, int maxItems, int counters) {
    MemoryPlan plan = context.plan();
    this.workers = context.monitor().workers();
    this.leastItems = plan.rounds().leastChunkItems(counters);
    this.listFrameBytes = plan.queue().maxFrameBytes();
    this.frames = new ListFrames[Math.max(1, Math.min(plan.threads(), maxItems / leastItems))];
  }

  /** Says whether so few items are not worth the tables of even one chunk. */
  public boolean areFew(int items) {
    return items < leastItems / 2;
  }

  /** Returns the most chunks of a step. */
  public int most() {
    return frames.length;
  }

  /** Returns the number of chunks that so many items make. */
  public int of(int items) {
    return Math.max(1, Math.min(most(), items / leastItems));
  }

  public int start(int items, int chunk) {
    return (int) ((long) items * chunk / of(items));
  }

  public void each(int items, Task task) throws IOException {
    workers.each(of(items), chunk -> task.run(chunk, start(items, chunk), start(items, chunk + 1)));
  }

  /** Runs up to {@link #most} parts that the caller has cut in another way. */
  public void eachPart(int parts, Workers.Worker part) throws IOException {
    workers.each(parts, part);
  }

  ListFrames frames(int part) {
    ListFrames own = frames[part];
    if (own == null) {
      own = new ListFrames(listFrameBytes);
      frames[part] = own;
    }
    return own;
  }
}

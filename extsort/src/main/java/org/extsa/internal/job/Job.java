package org.extsa.internal.job;

import java.io.IOException;
import java.util.function.Supplier;
import org.extsa.internal.io.Scratch;
import org.extsa.internal.plan.MemoryPlan;

/** The surroundings of one build. */
public record Job(MemoryPlan plan, Scratch scratch, Monitor monitor, Journal journal) {
  /** Runs tasks {@code 0..tasks-1} on so many threads; see {@link Workers#run}. */
  public void parallel(int threads, int tasks, Supplier<Workers.Worker> workers)
      throws IOException {
    Workers.run(monitor, threads, tasks, workers);
  }
}

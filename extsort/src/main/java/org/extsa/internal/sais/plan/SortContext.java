package org.extsa.internal.sais.plan;

import java.io.IOException;
import java.util.function.Supplier;
import org.extsa.internal.io.scratch.Scratch;
import org.extsa.internal.io.scratch.ScratchFile;
import org.extsa.internal.operation.Monitor;
import org.extsa.internal.operation.Workers;

/**
 * What every step of one sort works with.
 *
 * @param keeper told of files that will outlast their step, while they are still being written
 */
public record SortContext(MemoryPlan plan, Scratch scratch, Monitor monitor, Keeper keeper) {
  /** Whoever looks after the steps' results. */
  @FunctionalInterface
  public interface Keeper {
    void grew(ScratchFile file) throws IOException;
  }

  /** Runs tasks {@code 0..tasks-1} on so many threads; see {@link Workers#run}. */
  public void parallel(int threads, int tasks, Supplier<Workers.Worker> workers)
      throws IOException {
    monitor.workers().run(threads, tasks, workers);
  }
}

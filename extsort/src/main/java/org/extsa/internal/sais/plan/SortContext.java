package org.extsa.internal.sais.plan;

import java.io.IOException;
import java.util.function.Supplier;
import org.extsa.internal.io.scratch.Scratch;
import org.extsa.internal.io.scratch.ScratchFile;
import org.extsa.internal.operation.Monitor;
import org.extsa.internal.operation.Workers;
import org.extsa.internal.transform.Transform;
import org.jspecify.annotations.Nullable;

/**
 * What every step of one sort works with.
 *
 * @param keeper looks after the files, while the step goes on
 */
public record SortContext(
    MemoryPlan plan, Payload payload, Scratch scratch, Monitor monitor, Keeper keeper) {
  /** Does for a step what would make it wait for the disk. */
  public interface Keeper {
    /** Does nothing early, and deletes at once. */
    Keeper PLAIN = new Keeper() {};

    /** Told of a file that will outlast its step, while it is still being written. */
    default void grew(ScratchFile file) throws IOException {}

    /** Deletes a file that only the step itself has needed. */
    default void discard(ScratchFile file) throws IOException {
      file.delete();
    }

    /** Returns once all that earlier steps have used up is deleted. */
    default void awaitFreed() throws IOException {}
  }

  /** Returns the stripes of a file in which all threads write at fixed places. */
  public int stripes() {
    return scratch.stripesFor(plan.threads());
  }

  /** Returns an empty transform for a text of this length, if one is wanted. */
  public @Nullable Transform newTransform(long length) {
    // A chunk holds whole symbols, and many writes.
    int chunkBytes = 8 * Integer.highestOneBit(plan.frameBytes());
    Transform.Shape shape =
        new Transform.Shape(
            length, payload.symbolBytes(), payload.sampleStep(), stripes(), chunkBytes);
    return payload.hasSymbols() ? Transform.empty(scratch, shape) : null;
  }

  /** Runs tasks {@code 0..tasks-1} on so many threads; see {@link Workers#run}. */
  public void parallel(int threads, int tasks, Supplier<Workers.Worker> workers)
      throws IOException {
    monitor.workers().run(threads, tasks, workers);
  }
}

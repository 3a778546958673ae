package org.extsa.internal.index.search;

import java.io.IOException;
import org.extsa.Options;
import org.extsa.internal.io.mapped.MappedFiles;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.operation.Workers;

/** Shares a reading of mapped files among the threads, if it takes many steps in an index. */
public record SharedReading(Storage storage, Options options, MappedFiles files) {
  private static final int LEAST_STEPS_PER_THREAD = 1 << 13;

  /** A thread's stack and buffers lie outside the heap, where little is to spare. */
  private static final int MEMORY_PER_THREAD = 8 << 20;

  /** Reads the items {@code from..to-1}. */
  public interface Part {
    void run(int from, int to);
  }

  public void run(int count, int stepsEach, Part part) throws IOException {
    int parts = (int) Math.min((long) count * stepsEach / LEAST_STEPS_PER_THREAD, threads());
    if (parts <= 1) {
      guarded(part, 0, count);
      return;
    }
    Workers.Worker worker =
        number -> guarded(part, (long) count * number / parts, (number + 1L) * count / parts);
    execute(
        operation -> {
          operation.monitor().workers().each(parts, worker);
          return parts;
        });
  }

  public int threads() {
    return (int) Math.max(1, Math.min(options.threads(), options.memory() / MEMORY_PER_THREAD));
  }

  /**
   * Runs work that has threads. They fill their caller's memory, and so take no share of the heap.
   */
  public <T> T execute(Operation.Work<T> work) throws IOException {
    return new Operation(
            options.toBuilder().memory(options.memory()).listener(progress -> {}).build(), storage)
        .execute(work);
  }

  private void guarded(Part part, long from, long to) throws IOException {
    files.guarded(
        () -> {
          part.run((int) from, (int) to);
          return to;
        });
  }
}

package org.extsa.internal.operation;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import org.extsa.Options;
import org.extsa.RefusedException;
import org.extsa.Report;
import org.extsa.SymbolType;
import org.extsa.internal.io.Sizes;
import org.extsa.internal.io.mapped.MappedInput;
import org.extsa.internal.io.storage.MeteredStorage;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.storage.Storage;

/** One call of the library: its options, its metered storage and its monitor. */
public final class Operation {
  private static final long TICK_MILLIS = 100;

  private final Options options;
  private final Monitor monitor;
  private final Storage storage;

  /** An operation's work. */
  @FunctionalInterface
  public interface Work<T> {
    T run(Operation operation) throws IOException;
  }

  public Operation(Options options, Storage storage) {
    this.options = options;
    this.monitor = new Monitor();
    this.storage = new MeteredStorage(storage, monitor::traffic);
  }

  private Operation(Options options, Operation whole) {
    this.options = options;
    this.monitor = whole.monitor;
    this.storage = whole.storage;
  }

  /** Returns a part of this operation that has other options. */
  public Operation with(Options others) {
    return new Operation(others, this);
  }

  public Options options() {
    return options;
  }

  /** Returns the options' symbols, or else bytes. */
  public SymbolType symbols() {
    return options.symbols().orElse(SymbolType.U8);
  }

  public Monitor monitor() {
    return monitor;
  }

  public Storage storage() {
    return storage;
  }

  /** Opens a text or an array for reading in bulk; see {@link MappedInput}. */
  public OpenFile openInput(Path file) throws IOException {
    return MappedInput.open(storage, file, options.memory(), monitor::traffic);
  }

  /** Returns the options for work on an input, unless the heap cannot hold their memory. */
  public static Options withinHeap(Options options, Path input) throws RefusedException {
    long heap = Runtime.getRuntime().maxMemory();
    if (options.memory() > heap) {
      throw new RefusedException(
          RefusedException.Kind.MEMORY_TOO_LARGE,
          input,
          "the memory of %s is more than the JVM's heap of %s; lower it, or raise -Xmx"
              .formatted(Sizes.format(options.memory()), Sizes.format(heap)),
          heap / 6 * 5);
    }
    return options;
  }

  /** Runs work that returns the length of its text, and returns what it cost. */
  public static Report report(Options options, Storage storage, Work<Long> work)
      throws IOException {
    Operation operation = new Operation(options, storage);
    return operation.monitor.report(operation.execute(work));
  }

  /**
   * Runs the work on a thread of its own while this one serves the listener. So progress is
   * reported whatever the work does, and an interrupt never closes a channel under it.
   */
  public <T> T execute(Work<T> work) throws IOException {
    AtomicReference<T> result = new AtomicReference<>();
    pollCancellation();
    TaskThread thread =
        TaskThread.start(
            () -> monitor.drive(options.cpuClocks(), () -> result.set(work.run(this))));
    try {
      while (!thread.awaitEnd(TICK_MILLIS)) {
        pollCancellation();
        deliverNotices();
        options.listener().onProgress(monitor.progress());
      }
    } catch (InterruptedException e) {
      monitor.stop(new CancellationException("interrupted"));
      Thread.currentThread().interrupt();
    } catch (RuntimeException | Error e) {
      monitor.stop(e);
    }
    try {
      thread.await();
    } finally {
      deliverNotices();
    }
    options.listener().onProgress(monitor.finalProgress());
    return requireNonNull(result.get());
  }

  private void pollCancellation() {
    if (options.cancelWhen().getAsBoolean() || Thread.currentThread().isInterrupted()) {
      monitor.stop(new CancellationException("cancelled"));
    }
  }

  private void deliverNotices() {
    monitor.takeNotices().forEach(options.listener()::onNotice);
  }
}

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
import org.jspecify.annotations.Nullable;

/** One call of the library: its options, its metered storage and its monitor. */
public final class Operation {
  private static final long TICK_MILLIS = 100;

  /** Set on the threads of an operation, where to wait for its memory would be to wait for ever. */
  private static final ThreadLocal<Boolean> NESTED = new InheritableThreadLocal<>();

  private final Options given;
  private final Monitor monitor;
  private final Storage storage;

  /** While the work has a share of the heap, these name its size as their memory. */
  private volatile Options options;

  private HeapPool.@Nullable Share share;
  private boolean nested;
  private long enoughMemory = Long.MAX_VALUE;

  /** An operation's work. */
  @FunctionalInterface
  public interface Work<T> {
    T run(Operation operation) throws IOException;
  }

  public Operation(Options options, Storage storage) {
    this.given = options;
    this.options = options;
    this.monitor = new Monitor();
    this.storage = new MeteredStorage(storage, monitor::traffic);
  }

  private Operation(Options options, Monitor monitor, Storage storage) {
    this.given = options;
    this.options = options;
    this.monitor = monitor;
    this.storage = storage;
  }

  /** Returns a part of this operation that has other options. */
  public Operation with(Options others) {
    return new Operation(others, monitor, storage);
  }

  /** Returns a part of this operation that has another storage, which is not metered. */
  public Operation on(Storage other) {
    return new Operation(options, monitor, other);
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
    return new Operation(options, storage).report(work);
  }

  public Report report(Work<Long> work) throws IOException {
    return monitor.report(execute(work));
  }

  /** Lets work that shares the heap start beside other work, once so many bytes are free. */
  public Operation contentWith(long bytes) {
    enoughMemory = bytes;
    return this;
  }

  /**
   * Runs the work on a thread of its own while this one serves the listener. So progress is
   * reported whatever the work does, and an interrupt never closes a channel under it.
   */
  public <T> T execute(Work<T> work) throws IOException {
    AtomicReference<T> result = new AtomicReference<>();
    pollCancellation();
    TaskThread thread =
        TaskThread.start(() -> monitor.drive(options.cpuClocks(), () -> result.set(inShare(work))));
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

  /** The share ends with the work, on its thread, so a listener may wait for other operations. */
  private <T> T inShare(Work<T> work) throws IOException {
    nested = NESTED.get() != null;
    try {
      takeShare();
      return work.run(this);
    } finally {
      leaveShare();
    }
  }

  /** Runs a step that needs next to no memory and may take long, while others use the heap. */
  public <T> T outsideShare(Work<T> step) throws IOException {
    if (share == null) {
      return step.run(this);
    }
    leaveShare();
    T result = step.run(this);
    takeShare();
    return result;
  }

  private void takeShare() throws IOException {
    if (given.sharesHeap()) {
      long enough = Math.min(given.memory(), enoughMemory);
      share =
          nested
              ? HeapPool.OPERATIONS.takeSome(enough, monitor)
              : HeapPool.OPERATIONS.takeInTurn(given.memory(), enough, monitor);
      options = given.toBuilder().memory(Math.max(1, share.bytes())).build();
      NESTED.set(true);
    }
  }

  private void leaveShare() {
    if (share != null) {
      share.close();
      share = null;
      if (!nested) {
        NESTED.remove();
      }
    }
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

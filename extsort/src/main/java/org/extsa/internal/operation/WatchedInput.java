package org.extsa.internal.operation;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.extsa.internal.io.BulkInput;
import org.extsa.internal.io.Causes;
import org.jspecify.annotations.Nullable;

/**
 * A stream that may stall, such as a pipe. A thread of its own waits for the bytes, so that the
 * operation can stop meanwhile. That is always the same thread, as a piped stream demands.
 */
public final class WatchedInput extends BulkInput {
  private static final long TICK_MILLIS = 50;
  private static final int TICKS_TO_STALL = 20;

  private final Monitor monitor;
  private final Callable<InputStream> opener;
  private final boolean owned;
  private final ExecutorService reader = Executors.newSingleThreadExecutor(TaskThread::daemon);
  private volatile @Nullable InputStream source;

  private WatchedInput(Monitor monitor, Callable<InputStream> opener, boolean owned) {
    this.monitor = monitor;
    this.opener = opener;
    this.owned = owned;
  }

  /** Opens a pipe or a device at the first read, since even opening one may stall. */
  public static InputStream open(Operation operation, Path source) {
    return new WatchedInput(
        operation.monitor(), () -> operation.storage().readStream(source), true);
  }

  /** Reads a stream that stays its caller's to close. */
  public static InputStream borrow(Operation operation, InputStream source) {
    return new WatchedInput(operation.monitor(), () -> source, false);
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    Future<Integer> count = reader.submit(() -> fill(target, offset, length));
    for (long ticks = 1; ; ticks++) {
      monitor.checkRunning();
      try {
        int read = count.get(TICK_MILLIS, TimeUnit.MILLISECONDS);
        monitor.setStalled(false);
        return read;
      } catch (TimeoutException slow) {
        monitor.setStalled(ticks >= TICKS_TO_STALL);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        monitor.stop(new CancellationException("interrupted"));
      } catch (ExecutionException e) {
        Causes.rethrow(e.getCause());
        throw new IOException(e.getCause());
      }
    }
  }

  /** Fills the target, so that the threads take turns seldom. */
  private int fill(byte[] target, int offset, int length) throws Exception {
    InputStream in = source == null ? opener.call() : source;
    source = in;
    int count = in.readNBytes(target, offset, length);
    return count == 0 && length > 0 ? -1 : count;
  }

  /** Interrupts a read that has stalled. */
  @Override
  public void close() throws IOException {
    reader.shutdownNow();
    InputStream in = source;
    if (owned && in != null) {
      in.close();
    }
  }
}

package org.extsa.internal.io.storage;

import java.util.Locale;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Measures how long a thread that should be computing is blocked. That is the time of a call less
 * its CPU time, so copying from the page cache is no wait. Other threads are not measured.
 */
public final class Waits {
  private static final ThreadLocal<@Nullable Waits> OF_THREAD = new ThreadLocal<>();

  private final LongSupplier cpuNanos;
  private final Supplier<Traffic> account;

  /** What a thread waits for. */
  public enum Cause {
    READ,
    WRITE,
    /** Files are being made durable, as for a checkpoint. */
    SYNC,
    /** Files are being cut short or deleted. */
    FREE;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private Waits(LongSupplier cpuNanos, Supplier<Traffic> account) {
    this.cpuNanos = cpuNanos;
    this.account = account;
  }

  /** Charges this thread's waits, for as long as it lives, to the account that is then current. */
  public static void measure(LongSupplier cpuNanos, Supplier<Traffic> account) {
    OF_THREAD.set(new Waits(cpuNanos, account));
  }

  /** Returns what {@link #end} is to be given after a call that may block. */
  public static long begin() {
    Waits own = OF_THREAD.get();
    return own == null ? 0 : own.idleNanos();
  }

  public static void end(Cause cause, long begun) {
    Waits own = OF_THREAD.get();
    if (own != null) {
      own.account.get().addWait(cause, own.idleNanos() - begun);
    }
  }

  private long idleNanos() {
    return System.nanoTime() - cpuNanos.getAsLong();
  }
}

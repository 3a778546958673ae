package org.extsa.internal.operation;

import java.io.Closeable;
import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.extsa.Options;
import org.jspecify.annotations.Nullable;

/**
 * A part of the JVM's heap, shared by all work of one sort whose options {@link Options#sharesHeap
 * name no memory}. The three parts leave a fifth of the heap to the collector and the program.
 */
public final class HeapPool {
  private static final long HEAP = Runtime.getRuntime().maxMemory();
  private static final long TICK_MILLIS = 50;

  /** It has room for one operation of half the heap, and for small ones beside it. */
  static final HeapPool OPERATIONS = new HeapPool(HEAP / 8 * 5);

  /** For the hits that queries are putting in order. */
  public static final HeapPool HITS = new HeapPool(HEAP / 8);

  /** For what indexes keep while they are open. */
  public static final HeapPool OPEN_INDEXES = new HeapPool(HEAP / 32);

  private final Set<Share> taken = new HashSet<>();
  private long free;

  /** Bytes that are their holder's until this is closed. */
  public final class Share implements Closeable {
    private final long bytes;
    private final @Nullable Monitor holder;

    private Share(long bytes, @Nullable Monitor holder) {
      this.bytes = bytes;
      this.holder = holder;
    }

    public long bytes() {
      return bytes;
    }

    @Override
    public void close() {
      giveBack(this);
    }
  }

  private HeapPool(long bytes) {
    this.free = bytes;
  }

  /** Takes up to half of what is free, at once. Options that name a memory get all they want. */
  public Share take(Options options, long wanted) {
    return options.sharesHeap() ? takeSome(wanted, null) : new Share(wanted, null);
  }

  synchronized Share takeSome(long wanted, @Nullable Monitor holder) {
    return hold(Math.min(wanted, free / 2), holder);
  }

  /**
   * Takes {@code wanted} bytes if no other has any, and otherwise waits for {@code enough}. It does
   * not wait for holders whose input has stalled, since they may be waiting for this one.
   */
  synchronized Share takeInTurn(long wanted, long enough, Monitor holder) throws IOException {
    while (enough > free) {
      if (taken.stream().allMatch(share -> share.holder != null && share.holder.isStalled())) {
        return takeSome(enough, holder);
      }
      holder.checkRunning();
      try {
        wait(TICK_MILLIS);
      } catch (InterruptedException e) {
        holder.stop(new CancellationException("interrupted"));
      }
    }
    return hold(taken.isEmpty() ? wanted : enough, holder);
  }

  private Share hold(long bytes, @Nullable Monitor holder) {
    Share share = new Share(bytes, holder);
    taken.add(share);
    free -= bytes;
    return share;
  }

  private synchronized void giveBack(Share share) {
    if (taken.remove(share)) {
      free += share.bytes;
      notifyAll();
    }
  }
}

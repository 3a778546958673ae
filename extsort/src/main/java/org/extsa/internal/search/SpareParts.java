package org.extsa.internal.search;

import com.sun.management.UnixOperatingSystemMXBean;
import java.io.Closeable;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The parts of an index that do not stay open. One is open while queries ask it, and until another
 * is asked. So the hits of a part share its opening with the reading of their contexts and sources.
 */
final class SpareParts implements Closeable {
  /** The files of so many fit the usual limit, so it need not be asked for. */
  private static final int ALWAYS_KEPT = 256;

  /** The mappings of so many stay far from the kernel's limit. */
  private static final int MOST_KEPT = 4096;

  private static final int FILES_PER_PART = 4;

  private final OpenIndex.Opener opener;
  private final Map<Integer, Held> open = new HashMap<>();
  private @Nullable Held last;
  private boolean closed;

  private static final class Held {
    final int number;
    final Part part;
    int holders;

    Held(int number, Part part) {
      this.number = number;
      this.part = part;
    }
  }

  SpareParts(OpenIndex.Opener opener) {
    this.opener = opener;
  }

  /** Returns how many of so many parts may stay open. They take half of the files that are left. */
  static int keptOpen(int parts) {
    long allowed =
        parts > ALWAYS_KEPT
                && ManagementFactory.getOperatingSystemMXBean()
                    instanceof UnixOperatingSystemMXBean system
            ? (system.getMaxFileDescriptorCount() - system.getOpenFileDescriptorCount())
                / 2
                / FILES_PER_PART
            : 0;
    return (int) Math.max(ALWAYS_KEPT, Math.min(MOST_KEPT, allowed));
  }

  <T> T ask(int number, OpenIndex.Query<T> query) throws IOException {
    Held held = hold(number);
    try {
      return query.answer(held.part);
    } finally {
      release(keep(held));
    }
  }

  private synchronized Held hold(int number) throws IOException {
    if (closed) {
      throw new IllegalStateException("the index is closed");
    }
    Held held = open.get(number);
    if (held == null) {
      held = new Held(number, opener.open(number));
      open.put(number, held);
    }
    held.holders++;
    return held;
  }

  /** Takes over a hold, and returns the one that it gives up for it. */
  private synchronized @Nullable Held keep(@Nullable Held held) {
    Held earlier = closed ? held : last;
    last = closed ? null : held;
    return earlier;
  }

  private synchronized void release(@Nullable Held held) throws IOException {
    if (held != null && --held.holders == 0) {
      open.remove(held.number);
      held.part.close();
    }
  }

  @Override
  public synchronized void close() throws IOException {
    Held earlier = keep(null);
    closed = true;
    release(earlier);
  }
}

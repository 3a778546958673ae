package org.extsa.internal.io;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;

/** Closes what it was given, last first, even if some of it fails to close. */
public final class Resources implements Closeable {
  private final Deque<Closeable> held = new ArrayDeque<>();

  public <T extends Closeable> T add(T resource) {
    held.push(resource);
    return resource;
  }

  /** Moves everything to the result, which a factory does once nothing more can fail. */
  public Resources handOver() {
    Resources next = new Resources();
    next.held.addAll(held);
    held.clear();
    return next;
  }

  @Override
  public void close() throws IOException {
    Throwable failure = null;
    while (!held.isEmpty()) {
      try {
        held.pop().close();
      } catch (IOException | RuntimeException | Error e) {
        if (failure == null) {
          failure = e;
        } else if (!failure.equals(e)) {
          failure.addSuppressed(e);
        }
      }
    }
    Causes.rethrow(failure);
  }
}

package org.extsa.internal.io.scratch;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.extsa.internal.io.Resources;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.storage.Storage;
import org.jspecify.annotations.Nullable;

/**
 * The open files of a {@link Scratch}. About {@link #MAX_IDLE} stay open while nobody uses them,
 * however many exist. No thread waits for another's call to the system, but on the same file.
 */
final class Handles implements Closeable {
  /** Enough for the files of two overlapping phases, and well under a descriptor limit of 64. */
  static final int MAX_IDLE = 20;

  private final Storage storage;
  private final Set<Stripe> idle = new LinkedHashSet<>();

  /** A request to an open file. */
  interface Request {
    void make(OpenFile handle) throws IOException;
  }

  Handles(Storage storage) {
    this.storage = storage;
  }

  /** Makes a request with a handle that stays open meanwhile, unless the file is deleted. */
  void use(Stripe stripe, Request request) throws IOException {
    OpenFile handle = acquire(stripe);
    try {
      request.make(handle != null ? handle : open(stripe));
    } finally {
      release(stripe);
    }
  }

  private synchronized @Nullable OpenFile acquire(Stripe stripe) {
    idle.remove(stripe);
    stripe.users++;
    return stripe.handle;
  }

  private synchronized void release(Stripe stripe) {
    if (--stripe.users == 0 && stripe.handle != null) {
      idle.add(stripe);
    }
  }

  private OpenFile open(Stripe stripe) throws IOException {
    synchronized (stripe.opening) {
      OpenFile surplus;
      synchronized (this) {
        if (stripe.handle != null) {
          return stripe.handle;
        } else if (stripe.deleted) {
          throw new NoSuchFileException(stripe.path().toString());
        }
        surplus = idle.size() < MAX_IDLE ? null : detach(idle.iterator().next());
      }
      close(surplus);
      OpenFile handle = storage.write(stripe.path());
      synchronized (this) {
        stripe.handle = handle;
      }
      return handle;
    }
  }

  private synchronized @Nullable OpenFile detach(Stripe stripe) {
    OpenFile handle = stripe.handle;
    idle.remove(stripe);
    stripe.handle = null;
    return handle;
  }

  private static void close(@Nullable OpenFile handle) throws IOException {
    if (handle != null) {
      handle.close();
    }
  }

  /** Closes the handle of a file that nobody is using. */
  void close(Stripe stripe) throws IOException {
    close(detach(stripe));
  }

  /** Closes all handles, once no request is in flight. */
  @Override
  public synchronized void close() throws IOException {
    try (Resources open = new Resources()) {
      for (Stripe stripe : List.copyOf(idle)) {
        open.add(requireNonNull(detach(stripe)));
      }
    }
  }

  void delete(Stripe stripe) throws IOException {
    synchronized (stripe.opening) {
      stripe.deleted = true;
      close(stripe);
    }
    storage.delete(stripe.path());
  }
}

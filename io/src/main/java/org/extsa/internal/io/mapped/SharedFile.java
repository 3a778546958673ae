package org.extsa.internal.io.mapped;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import java.nio.file.Path;
import java.util.Objects;
import org.extsa.internal.io.Causes;
import org.extsa.internal.io.storage.FileInfo;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.storage.Storage;

/**
 * A file that many threads read. The JDK closes a channel when one is interrupted; this reopens.
 */
final class SharedFile implements Closeable {
  private final Storage storage;
  private final Path path;
  private final FileInfo info;
  private volatile OpenFile open;
  private volatile boolean closed;

  SharedFile(Storage storage, Path path) throws IOException {
    this.storage = storage;
    this.path = path;
    this.info = storage.statFile(path);
    this.open = storage.read(path);
  }

  Path path() {
    return path;
  }

  long size() {
    return info.size();
  }

  void read(long position, byte[] target, int offset, int length) throws IOException {
    boolean interrupted = false;
    try {
      while (!closed) {
        interrupted |= Thread.interrupted();
        OpenFile used = open;
        try {
          used.readFully(position, target, offset, length);
          return;
        } catch (IOException e) {
          if (!(e.getCause() instanceof ClosedChannelException)) {
            throw e;
          }
          reopen(used);
        }
      }
      throw new IllegalStateException(path + " is closed");
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private synchronized void reopen(OpenFile broken) throws IOException {
    if (Objects.equals(open, broken) && !closed) {
      requireUnreplaced();
      open = storage.read(path);
      broken.close();
    }
  }

  void requireUnreplaced() throws IOException {
    if (!storage.statFile(path).identity().equals(info.identity())) {
      throw Causes.in(path, "was replaced while it was open");
    }
  }

  @Override
  public synchronized void close() throws IOException {
    closed = true;
    open.close();
  }
}

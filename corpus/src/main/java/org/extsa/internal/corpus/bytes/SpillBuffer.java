package org.extsa.internal.corpus.bytes;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.storage.Storage;
import org.jspecify.annotations.Nullable;

/** Bytes that are read again soon: the last in RAM, and those before them in a file. */
public final class SpillBuffer extends OutputStream {
  private final Storage storage;
  private final Path path;
  private final byte[] tail;
  private @Nullable OpenFile file;
  private long spilled;
  private int filled;

  /** The file is made only when it is needed, and deleted on closing. */
  public SpillBuffer(Storage storage, Path path, int ramBytes) {
    this.storage = storage;
    this.path = path;
    this.tail = new byte[ramBytes];
  }

  public long size() {
    return spilled + filled;
  }

  public void clear() {
    spilled = 0;
    filled = 0;
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] source, int offset, int length) throws IOException {
    for (int done = 0; done < length; ) {
      if (filled == tail.length) {
        file = file != null ? file : storage.write(path);
        file.write(spilled, tail, 0, filled);
        spilled += filled;
        filled = 0;
      }
      int count = Math.min(length - done, tail.length - filled);
      System.arraycopy(source, offset + done, tail, filled, count);
      filled += count;
      done += count;
    }
  }

  /** Returns the bytes {@code from..to-1}, which are valid until the next change. */
  public InputStream open(long from, long to) {
    return new BulkInput() {
      private long position = from;

      @Override
      public int read(byte[] target, int offset, int length) throws IOException {
        if (position == to) {
          return -1;
        }
        long limit = position < spilled ? Math.min(to, spilled) : to;
        int count = (int) Math.min(length, limit - position);
        if (position < spilled) {
          requireNonNull(file).readFully(position, target, offset, count);
        } else {
          System.arraycopy(tail, (int) (position - spilled), target, offset, count);
        }
        position += count;
        return count;
      }
    };
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
      storage.delete(path);
    }
  }
}

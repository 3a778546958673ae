package org.extsa.internal.io.storage;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import org.extsa.internal.io.DamagedFileException;

/** A file read and written at explicit positions, by any number of threads. */
public interface OpenFile extends Closeable {
  Path path();

  /** Reads up to {@code length} bytes and returns how many, or -1 at the end of the file. */
  int read(long position, byte[] target, int offset, int length) throws IOException;

  /** Writes all {@code length} bytes. */
  void write(long position, byte[] source, int offset, int length) throws IOException;

  long size() throws IOException;

  void truncate(long size) throws IOException;

  /** Returns once everything written is durable. */
  void sync() throws IOException;

  default void readFully(long position, byte[] target, int offset, int length) throws IOException {
    for (int done = 0; done < length; ) {
      int count = read(position + done, target, offset + done, length - done);
      if (count < 0) {
        throw new DamagedFileException(
            path(), "ends before byte " + (position + done) + ", expected " + (position + length));
      }
      done += count;
    }
  }
}

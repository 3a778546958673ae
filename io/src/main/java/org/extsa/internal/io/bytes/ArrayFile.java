package org.extsa.internal.io.bytes;

import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.file.Path;
import org.extsa.internal.io.storage.OpenFile;

/** Bytes in RAM, for what reads files. */
record ArrayFile(ByteBuffer bytes) implements OpenFile {
  @Override
  public Path path() {
    return Path.of("");
  }

  @Override
  public int read(long position, byte[] target, int offset, int length) {
    int count = (int) Math.min(length, size() - position);
    if (count > 0) {
      bytes.get((int) position, target, offset, count);
    }
    return count > 0 ? count : -1;
  }

  @Override
  public long size() {
    return bytes.limit();
  }

  @Override
  public void write(long position, byte[] source, int offset, int length) {
    throw new NonWritableChannelException();
  }

  @Override
  public void truncate(long size) {
    throw new NonWritableChannelException();
  }

  @Override
  public void sync() {}

  @Override
  public void close() {}
}

package org.extsa.internal.io.storage;

import java.io.IOException;
import java.nio.file.Path;

/** A file that hands every call to another, for decorators to extend. */
public abstract class ForwardingFile implements OpenFile {
  private final OpenFile inner;

  protected ForwardingFile(OpenFile inner) {
    this.inner = inner;
  }

  @Override
  public Path path() {
    return inner.path();
  }

  @Override
  public int read(long position, byte[] target, int offset, int length) throws IOException {
    return inner.read(position, target, offset, length);
  }

  @Override
  public void write(long position, byte[] source, int offset, int length) throws IOException {
    inner.write(position, source, offset, length);
  }

  @Override
  public long size() throws IOException {
    return inner.size();
  }

  @Override
  public void truncate(long size) throws IOException {
    inner.truncate(size);
  }

  @Override
  public void sync() throws IOException {
    inner.sync();
  }

  @Override
  public void close() throws IOException {
    inner.close();
  }
}

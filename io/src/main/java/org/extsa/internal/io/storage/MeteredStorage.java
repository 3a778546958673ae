package org.extsa.internal.io.storage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Supplier;

/** Charges each read and write to the account that is current when it happens. */
public final class MeteredStorage extends ForwardingStorage {
  private final Supplier<Traffic> account;

  public MeteredStorage(Storage inner, Supplier<Traffic> account) {
    super(inner);
    this.account = account;
  }

  @Override
  public OpenFile read(Path file) throws IOException {
    return new MeteredFile(super.read(file));
  }

  @Override
  public OpenFile write(Path file) throws IOException {
    return new MeteredFile(super.write(file));
  }

  @Override
  public void delete(Path path) throws IOException {
    long begun = Waits.begin();
    super.delete(path);
    Waits.end(Waits.Cause.FREE, begun);
  }

  private final class MeteredFile extends ForwardingFile {
    MeteredFile(OpenFile inner) {
      super(inner);
    }

    @Override
    public int read(long position, byte[] target, int offset, int length) throws IOException {
      long begun = Waits.begin();
      int count = super.read(position, target, offset, length);
      Waits.end(Waits.Cause.READ, begun);
      account.get().addRead(Math.max(0, count));
      return count;
    }

    @Override
    public void write(long position, byte[] source, int offset, int length) throws IOException {
      long begun = Waits.begin();
      super.write(position, source, offset, length);
      Waits.end(Waits.Cause.WRITE, begun);
      account.get().addWrite(length);
    }

    @Override
    public void sync() throws IOException {
      long begun = Waits.begin();
      super.sync();
      Waits.end(Waits.Cause.SYNC, begun);
    }

    @Override
    public void truncate(long size) throws IOException {
      long begun = Waits.begin();
      super.truncate(size);
      Waits.end(Waits.Cause.FREE, begun);
    }
  }
}

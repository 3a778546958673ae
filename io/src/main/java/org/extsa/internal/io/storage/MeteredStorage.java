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

  private final class MeteredFile extends ForwardingFile {
    MeteredFile(OpenFile inner) {
      super(inner);
    }

    @Override
    public int read(long position, byte[] target, int offset, int length) throws IOException {
      int count = super.read(position, target, offset, length);
      account.get().addRead(Math.max(0, count));
      return count;
    }

    @Override
    public void write(long position, byte[] source, int offset, int length) throws IOException {
      super.write(position, source, offset, length);
      account.get().addWrite(length);
    }
  }
}

package org.extsa.internal.cli;

import java.io.OutputStream;
import java.util.Arrays;

/** Keeps what it is given up to a limit, and beyond that only counts. */
final class BoundedBytes extends OutputStream {
  private final int most;
  private byte[] kept = new byte[128];
  private long size;

  BoundedBytes(int most) {
    this.most = most;
  }

  @Override
  public void write(int value) {
    if (makeRoom(1)) {
      kept[(int) size] = (byte) value;
    }
    size++;
  }

  @Override
  public void write(byte[] source, int offset, int length) {
    if (makeRoom(length)) {
      System.arraycopy(source, offset, kept, (int) size, length);
    }
    size += length;
  }

  private boolean makeRoom(int more) {
    long wanted = size + more;
    if (wanted > kept.length && wanted <= most) {
      kept = Arrays.copyOf(kept, (int) Math.min(most, Math.max(wanted, 2L * kept.length)));
    }
    return wanted <= most;
  }

  long size() {
    return size;
  }

  boolean isWhole() {
    return size <= most;
  }

  /** Hands over the bytes, which must be whole. */
  byte[] take() {
    byte[] bytes = Arrays.copyOf(kept, (int) size);
    kept = new byte[0];
    size = 0;
    return bytes;
  }
}

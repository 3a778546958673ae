package org.extsa.internal.io.bytes;

import java.io.OutputStream;
import java.util.Arrays;

/** Keeps what it is given up to a limit, and beyond that only counts. */
public final class BoundedBytes extends OutputStream {
  private final int most;
  private byte[] kept = new byte[0];
  private long size;

  public BoundedBytes(int most) {
    this.most = most;
  }

  @Override
  public void write(int value) {
    if (makeRoom(1) > 0) {
      kept[(int) size] = (byte) value;
    }
    size++;
  }

  @Override
  public void write(byte[] source, int offset, int length) {
    int fitting = makeRoom(length);
    System.arraycopy(source, offset, kept, (int) Math.min(size, most), fitting);
    size += length;
  }

  private int makeRoom(int more) {
    long wanted = Math.min(most, size + more);
    if (wanted > kept.length) {
      kept = Arrays.copyOf(kept, (int) Math.min(most, Math.max(wanted, 2L * kept.length + 64)));
    }
    return (int) Math.max(0, wanted - size);
  }

  public long size() {
    return size;
  }

  public boolean isWhole() {
    return size <= most;
  }

  /** Hands over the bytes that were kept. */
  public byte[] take() {
    byte[] bytes = Arrays.copyOf(kept, (int) Math.min(size, most));
    kept = new byte[0];
    size = 0;
    return bytes;
  }
}

package org.extsa.internal.io.mapped;

import org.extsa.internal.io.Bits;

/** Unsigned little-endian numbers of one width in a {@link MappedFile}, with its rules. */
public final class MappedArray {
  private static final int BULK_BYTES = 64 << 10;

  private final MappedFile file;
  private final int width;
  private final long mask;

  public MappedArray(MappedFile file, int width) {
    this.file = file;
    this.width = width;
    this.mask = Bits.mask(8 * width);
  }

  public long length() {
    return file.size() / width;
  }

  public long get(long index) {
    return file.getLong(index * width) & mask;
  }

  /** Reads {@code count} numbers in large requests. */
  public void get(long index, long[] target, int offset, int count) {
    int most = Math.min(count, BULK_BYTES / width);
    byte[] bytes = new byte[most * width + Bits.SLACK];
    for (int done = 0; done < count; done += most) {
      int batch = Math.min(most, count - done);
      file.read((index + done) * width, bytes, 0, batch * width);
      Bits.widen(bytes, 0, width, mask, target, offset + done, offset + done + batch);
    }
  }
}

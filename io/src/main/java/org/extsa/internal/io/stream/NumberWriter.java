package org.extsa.internal.io.stream;

import java.io.IOException;
import java.util.zip.CRC32C;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.storage.OpenFile;

/** Writes part of a plain file of little-endian numbers, in order, and sums it up. */
public final class NumberWriter {
  private final OpenFile file;
  private final int width;
  private final byte[] buffer;
  private final CRC32C checksum = new CRC32C();
  private long start;
  private long position;
  private int filled;

  public NumberWriter(OpenFile file, int width, int bufferBytes) {
    this.file = file;
    this.width = width;
    this.buffer = new byte[Math.max(1, bufferBytes / width) * width + Bits.SLACK];
  }

  /** Starts a part at a byte of the file. */
  public NumberWriter open(long firstByte) {
    start = firstByte;
    position = firstByte;
    filled = 0;
    checksum.reset();
    return this;
  }

  public void write(long value) throws IOException {
    Bits.putLong(buffer, filled, value);
    filled += width;
    if (filled == buffer.length - Bits.SLACK) {
      flush();
    }
  }

  public void write(long[] values, int from, int to) throws IOException {
    for (int next = from; next < to; ) {
      int count = Math.min(to - next, (buffer.length - Bits.SLACK - filled) / width);
      Bits.narrow(values, next, next + count, 0, buffer, filled, width);
      filled += count * width;
      next += count;
      if (filled == buffer.length - Bits.SLACK) {
        flush();
      }
    }
  }

  private void flush() throws IOException {
    checksum.update(buffer, 0, filled);
    file.write(position, buffer, 0, filled);
    position += filled;
    filled = 0;
  }

  /** Ends the part and returns its size and checksum. */
  public Digest finish() throws IOException {
    flush();
    return new Digest(position - start, (int) checksum.getValue());
  }
}

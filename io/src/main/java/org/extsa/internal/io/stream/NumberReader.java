package org.extsa.internal.io.stream;

import java.io.IOException;
import java.util.zip.CRC32C;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.storage.OpenFile;

/** Reads part of a plain file of unsigned little-endian numbers, in order, and sums it up. */
public final class NumberReader {
  private final OpenFile file;
  private final int width;
  private final byte[] buffer;
  private final CRC32C checksum = new CRC32C();
  private long position;
  private long end;
  private int at;
  private int filled;

  public NumberReader(OpenFile file, int width, int bufferBytes) {
    this.file = file;
    this.width = width;
    this.buffer = new byte[Math.max(1, bufferBytes / width) * width + Bits.SLACK];
  }

  /** Moves to the numbers {@code from..to-1}. */
  public NumberReader open(long from, long to) {
    position = from * width;
    end = to * width;
    at = 0;
    filled = 0;
    checksum.reset();
    return this;
  }

  /** Reads up to {@code most} numbers and returns how many; 0 means the end. */
  public int read(long[] target, int offset, int most) throws IOException {
    if (at == filled) {
      filled = (int) Math.min(buffer.length - Bits.SLACK, end - position);
      file.readFully(position, buffer, 0, filled);
      checksum.update(buffer, 0, filled);
      position += filled;
      at = 0;
    }
    int count = Math.min(most, (filled - at) / width);
    Bits.widen(buffer, at, width, Bits.mask(8 * width), target, offset, offset + count);
    at += count * width;
    return count;
  }

  /** Reads {@code count} numbers, which the part must have. */
  public void readFully(long[] target, int offset, int count) throws IOException {
    for (int done = 0; done < count; ) {
      int read = read(target, offset + done, count - done);
      if (read == 0) {
        throw new IllegalStateException("read past the end of a part of " + file.path());
      }
      done += read;
    }
  }

  /** Returns the CRC-32C of the part, once all of it is read. */
  public int checksum() {
    return (int) checksum.getValue();
  }

  /** Reads one number, with a request of its own. */
  public static long at(OpenFile file, int width, long index) throws IOException {
    byte[] word = new byte[8];
    file.readFully(index * width, word, 0, width);
    return Bits.getLong(word, 0);
  }
}

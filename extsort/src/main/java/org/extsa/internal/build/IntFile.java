package org.extsa.internal.build;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.file.Path;
import org.extsa.internal.io.storage.OpenFile;

/** An array as a file of little-endian numbers. */
final class IntFile implements OpenFile {
  private final int[] numbers;

  IntFile(int[] numbers) {
    this.numbers = numbers;
  }

  @Override
  public Path path() {
    return ArrayBuild.NAME;
  }

  @Override
  public int read(long position, byte[] target, int offset, int length) {
    int count = (int) Math.min(length, size() - position);
    for (int done = 0; done < count; ) {
      long at = position + done;
      int whole = wholeNumbers(at, count - done);
      if (whole > 0) {
        view(target, offset + done, whole).put(numbers, indexOf(at), whole);
        done += whole * Integer.BYTES;
      } else {
        target[offset + done++] = (byte) (numbers[indexOf(at)] >>> shiftOf(at));
      }
    }
    return count > 0 ? count : -1;
  }

  /** The parts of one number must not be written at once. */
  @Override
  public void write(long position, byte[] source, int offset, int length) {
    for (int done = 0; done < length; ) {
      long at = position + done;
      int whole = wholeNumbers(at, length - done);
      if (whole > 0) {
        view(source, offset + done, whole).get(numbers, indexOf(at), whole);
        done += whole * Integer.BYTES;
      } else {
        numbers[indexOf(at)] &= ~(0xff << shiftOf(at));
        numbers[indexOf(at)] |= (source[offset + done++] & 0xff) << shiftOf(at);
      }
    }
  }

  private static int wholeNumbers(long position, int bytes) {
    return position % Integer.BYTES == 0 ? bytes / Integer.BYTES : 0;
  }

  private static int indexOf(long position) {
    return (int) (position / Integer.BYTES);
  }

  private static int shiftOf(long position) {
    return (int) (position % Integer.BYTES) * Byte.SIZE;
  }

  private static IntBuffer view(byte[] bytes, int offset, int count) {
    return ByteBuffer.wrap(bytes, offset, count * Integer.BYTES)
        .order(ByteOrder.LITTLE_ENDIAN)
        .asIntBuffer();
  }

  @Override
  public long size() {
    return (long) numbers.length * Integer.BYTES;
  }

  @Override
  public void truncate(long size) {
    throw new UnsupportedOperationException("an array keeps its length");
  }

  @Override
  public void sync() {}

  @Override
  public void close() {}
}

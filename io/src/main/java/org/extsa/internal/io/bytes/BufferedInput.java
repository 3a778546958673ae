package org.extsa.internal.io.bytes;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import org.extsa.internal.io.PathNames;

/** A stream with a buffer, which reads back what a {@link FileOutput} has written. */
public abstract class BufferedInput extends InputStream {
  final byte[] buffer;
  int at;
  int end;

  BufferedInput(int bufferBytes) {
    this.buffer = new byte[bufferBytes];
  }

  /** Buffers a byte at least, unless the stream has ended. None is buffered before. */
  abstract void refill() throws IOException;

  public final boolean hasMore() throws IOException {
    if (at == end) {
      refill();
    }
    return at < end;
  }

  @Override
  public final int read() throws IOException {
    return hasMore() ? buffer[at++] & 0xff : -1;
  }

  @Override
  public final int read(byte[] target, int offset, int length) throws IOException {
    if (length > 0 && !hasMore()) {
      return -1;
    }
    int count = Math.min(length, end - at);
    System.arraycopy(buffer, at, target, offset, count);
    at += count;
    return count;
  }

  /** Takes {@code count} bytes, or all that are left, and returns how many. */
  public long copy(OutputStream target, long count) throws IOException {
    long done = 0;
    while (done < count && hasMore()) {
      int piece = (int) Math.min(count - done, end - at);
      target.write(buffer, at, piece);
      at += piece;
      done += piece;
    }
    return done;
  }

  /** Takes a little-endian number without a sign. */
  public final long readFixed(int bytes) throws IOException {
    long number = 0;
    for (int i = 0; i < bytes; i++) {
      if (!hasMore()) {
        throw new EOFException();
      }
      number |= (buffer[at++] & 0xffL) << Byte.SIZE * i;
    }
    return number;
  }

  public final long readNumber() throws IOException {
    long number = 0;
    for (int shift = 0; ; shift += 7) {
      long next = readFixed(1);
      number |= (next & 0x7f) << shift;
      if (next < 0x80) {
        return number;
      }
    }
  }

  public final String readString() throws IOException {
    return new String(readNBytes((int) readNumber()), UTF_8);
  }

  public final Path readPath() throws IOException {
    return PathNames.decode(readString());
  }
}

package org.extsa.internal.io.bytes;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import org.extsa.internal.io.BulkInput;
import org.extsa.internal.io.PathNames;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.io.stream.Varints;

/** A buffered stream into a new file, which can take back and read again what it was given. */
public final class FileOutput extends OutputStream {
  private final OpenFile file;
  private final byte[] buffer;
  private long flushed;
  private int filled;

  /** Replaces any file at {@code path}. */
  public FileOutput(Storage storage, Path path, byte[] buffer) throws IOException {
    storage.delete(path);
    this.file = storage.write(path);
    this.buffer = buffer;
  }

  public long position() {
    return flushed + filled;
  }

  /** Drops what came after a position. */
  public void rewind(long position) {
    flushed = Math.min(flushed, position);
    filled = (int) (position - flushed);
  }

  @Override
  public void write(int value) throws IOException {
    if (filled == buffer.length) {
      drain();
    }
    buffer[filled++] = (byte) value;
  }

  @Override
  public void write(byte[] source, int offset, int length) throws IOException {
    for (int done = 0; done < length; ) {
      if (filled == buffer.length) {
        drain();
      }
      int count = Math.min(length - done, buffer.length - filled);
      System.arraycopy(source, offset + done, buffer, filled, count);
      filled += count;
      done += count;
    }
  }

  /** Writes the low {@code width} bytes of a number, little-endian. */
  public void writeFixed(long number, int width) throws IOException {
    for (int i = 0; i < width; i++) {
      write((int) (number >>> Byte.SIZE * i));
    }
  }

  /** Writes a number that is not negative, seven bits a byte. */
  public void writeNumber(long number) throws IOException {
    if (buffer.length - filled < Varints.MAX_BYTES) {
      drain();
    }
    filled = Varints.put(buffer, filled, number);
  }

  public void writeString(String text) throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    writeNumber(bytes.length);
    write(bytes);
  }

  public void writePath(Path path) throws IOException {
    writeString(PathNames.encode(path));
  }

  private void drain() throws IOException {
    file.write(flushed, buffer, 0, filled);
    flushed += filled;
    filled = 0;
  }

  /** Returns the bytes {@code from..to-1}, which are valid until the next change. */
  public InputStream open(long from, long to) {
    return new BulkInput() {
      private long position = from;

      @Override
      public int read(byte[] target, int offset, int length) throws IOException {
        if (position == to) {
          return -1;
        }
        long limit = position < flushed ? Math.min(to, flushed) : to;
        int count = (int) Math.min(length, limit - position);
        if (position < flushed) {
          file.readFully(position, target, offset, count);
        } else {
          System.arraycopy(buffer, (int) (position - flushed), target, offset, count);
        }
        position += count;
        return count;
      }
    };
  }

  /** Makes the file hold exactly what was written, and returns it. */
  public OpenFile finish() throws IOException {
    drain();
    file.truncate(flushed);
    return file;
  }

  /** Returns all that has been written, which finishes the file. */
  public Region content(Region.Pulse pulse) throws IOException {
    return new Region(finish(), 0, position(), pulse);
  }

  /** Returns the file, to read what has been {@link #finish finished}. */
  public OpenFile file() {
    return file;
  }

  /** Closes the file. What is not {@link #finish finished} is lost. */
  @Override
  public void close() throws IOException {
    file.close();
  }
}

package org.extsa.internal.io.bytes;

import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.extsa.internal.io.storage.OpenFile;

/**
 * A stretch of a file, to be read in any order. A request outside it means that data is damaged.
 */
public record Region(OpenFile file, long start, long size, Pulse pulse) {
  /** Counts bytes as done, and throws if the operation has to stop. */
  public interface Pulse {
    void advance(long bytes) throws IOException;
  }

  public static Region of(byte[] bytes) {
    return new Region(new ArrayFile(ByteBuffer.wrap(bytes)), 0, bytes.length, done -> {});
  }

  public Region slice(long from, long length) throws IOException {
    if (from < 0 || length < 0 || length > size - from) {
      throw new EOFException();
    }
    return new Region(file, start + from, length, pulse);
  }

  public byte[] readAll() throws IOException {
    byte[] bytes = new byte[Math.toIntExact(size)];
    read(0, bytes, bytes.length);
    return bytes;
  }

  void read(long from, byte[] target, int count) throws IOException {
    pulse.advance(0);
    file.readFully(start + from, target, 0, count);
  }

  /** Returns some bytes, to be read little-endian. */
  public ByteBuffer at(long from, int length) throws IOException {
    return ByteBuffer.wrap(slice(from, length).readAll()).order(ByteOrder.LITTLE_ENDIAN);
  }

  public Tape open(int bufferBytes) {
    return new Tape(this, (int) Math.min(bufferBytes, size));
  }

  public void copyTo(OutputStream out, int bufferBytes) throws IOException {
    open(bufferBytes).copy(out, size);
  }
}

package org.extsa.internal.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.extsa.internal.io.BulkOutput;

/** The process's standard output, which tells a reader that has gone away from a real failure. */
final class StandardOutput extends BulkOutput {
  private final FileChannel channel = new FileOutputStream(FileDescriptor.out).getChannel();

  /** The reader has closed the pipe, as {@code head} does. That is no error. */
  static final class ReaderGoneException extends IOException {
    private static final long serialVersionUID = 1;
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    ByteBuffer buffer = ByteBuffer.wrap(bytes, offset, length);
    try {
      while (buffer.hasRemaining()) {
        // A pipe that does not block takes nothing while it is full.
        if (channel.write(buffer) == 0) {
          LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1));
        }
      }
    } catch (IOException e) {
      throw hasPosition()
          ? new IOException("standard output: " + e.getMessage(), e)
          : new ReaderGoneException();
    }
  }

  /** Files and devices have one. Pipes, sockets and terminals, whose readers can go, have none. */
  private boolean hasPosition() {
    try {
      return channel.position() >= 0;
    } catch (IOException e) {
      return false;
    }
  }
}

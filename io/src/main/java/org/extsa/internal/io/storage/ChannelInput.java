package org.extsa.internal.io.storage;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.extsa.internal.io.BulkInput;

/** Unlike the JDK's stream of a channel, this asks for no position, which a pipe does not have. */
final class ChannelInput extends BulkInput {
  private final Path path;
  private final FileChannel channel;
  private final boolean owned;

  ChannelInput(Path path, FileChannel channel, boolean owned) {
    this.path = path;
    this.channel = channel;
    this.owned = owned;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    ByteBuffer buffer =
        ByteBuffer.wrap(target, offset, Math.min(length, DiskStorage.MAX_REQUEST_BYTES));
    try {
      int count;
      // A pipe that does not block gives nothing while it is empty.
      while ((count = channel.read(buffer)) == 0 && length > 0) {
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1));
      }
      return count;
    } catch (IOException cause) {
      throw DiskStorage.named(path, cause);
    }
  }

  @Override
  public void close() throws IOException {
    if (owned) {
      channel.close();
    }
  }
}

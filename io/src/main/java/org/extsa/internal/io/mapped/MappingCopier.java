package org.extsa.internal.io.mapped;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import net.openhft.chronicle.bytes.BytesStore;
import net.openhft.chronicle.core.OS;

/**
 * Copies bytes out of a file through Chronicle, with a mapping mapped only meanwhile. Safe for many
 * threads.
 *
 * <p>Chronicle's own mapped file would not keep to a budget here: it unmaps later, on a thread of
 * its own, and keeps an object for every mapping that it has ever mapped.
 */
final class MappingCopier implements Closeable {
  private final FileChannel channel;

  MappingCopier(Path path) throws IOException {
    ChronicleMapper.start();
    this.channel = FileChannel.open(path);
  }

  /** Says whether all the pages could be read. */
  boolean tryCopy(long position, byte[] target, int offset, int length) throws IOException {
    long skipped = position % OS.mapAlignment();
    long mapped = skipped + length;
    long address = OS.map(channel, FileChannel.MapMode.READ_ONLY, position - skipped, mapped);
    try {
      BytesStore.wrap(address, mapped).read(skipped, target, offset, length);
      return PageFaults.surface(length);
    } catch (InternalError pageFailed) {
      return false;
    } finally {
      OS.unmap(address, mapped);
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}

package org.extsa.internal.io.mapped;

import java.io.Closeable;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.extsa.internal.io.Resources;

/** Maps through the JDK alone, for JVMs that were started without the flags for Chronicle. */
final class NioMapper implements Mapper {
  /** From this release on the foreign memory API is final, and {@code Unsafe} is on its way out. */
  private static final int FIRST_WITH_ARENAS = 22;

  private final FileChannel channel;
  private final long size;
  private final int mappingBytes;
  private final Resources mappings = new Resources();

  NioMapper(Path file, long size, int mappingBytes) throws IOException {
    this.channel = mappings.add(FileChannel.open(file));
    this.size = size;
    this.mappingBytes = mappingBytes;
  }

  @Override
  public Region map(int mapping) throws IOException {
    long start = (long) mapping * mappingBytes;
    long length = Math.min(size - start, (long) mappingBytes + OVERLAP);
    try {
      ByteBuffer mapped =
          Runtime.version().feature() >= FIRST_WITH_ARENAS
              ? mapInArena(start, length)
              : mapWithCleaner(start, length);
      return mapped.order(ByteOrder.LITTLE_ENDIAN)::getLong;
    } catch (ReflectiveOperationException e) {
      throw new IOException("cannot map a file", e);
    }
  }

  private ByteBuffer mapInArena(long start, long length) throws ReflectiveOperationException {
    Class<?> arenaType = Class.forName("java.lang.foreign.Arena");
    Object arena = arenaType.getMethod("ofShared").invoke(null);
    unmapWith(arenaType.getMethod("close"), arena);
    Method map =
        FileChannel.class.getMethod(
            "map", FileChannel.MapMode.class, long.class, long.class, arenaType);
    Object segment = map.invoke(channel, FileChannel.MapMode.READ_ONLY, start, length, arena);
    return (ByteBuffer) map.getReturnType().getMethod("asByteBuffer").invoke(segment);
  }

  private ByteBuffer mapWithCleaner(long start, long length)
      throws ReflectiveOperationException, IOException {
    Class<?> unsafeType = Class.forName("sun.misc.Unsafe");
    Field instance = unsafeType.getDeclaredField("theUnsafe");
    instance.setAccessible(true);
    ByteBuffer mapped = channel.map(FileChannel.MapMode.READ_ONLY, start, length);
    unmapWith(unsafeType.getMethod("invokeCleaner", ByteBuffer.class), instance.get(null), mapped);
    return mapped;
  }

  private void unmapWith(Method method, Object target, Object... arguments) {
    mappings.add(
        (Closeable)
            () -> {
              try {
                method.invoke(target, arguments);
              } catch (ReflectiveOperationException e) {
                throw new IOException("cannot unmap a file", e);
              }
            });
  }

  @Override
  public void close() throws IOException {
    mappings.close();
  }
}

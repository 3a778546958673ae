package org.extsa.internal.io.scratch;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.storage.ForwardingStorage;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.storage.Storage;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the content of scratch files in the heap, chunk by chunk, up to a budget. A chunk that
 * finds no room goes to its place in the real file. Nothing in RAM survives the process.
 */
public final class RamStorage extends ForwardingStorage {
  private static final int SLAB_CHUNKS = 256;

  /** What a chunk costs beside its content: its object, and its entry in a file's table. */
  private static final int CHUNK_OVERHEAD = 128;

  private final Storage disk;
  private final int chunkBytes;
  private final Map<Path, Content> files = new ConcurrentHashMap<>();
  private final Deque<Chunk> unused = new ArrayDeque<>();
  private long unallocatedChunks;

  private record Chunk(byte[] slab, int offset) {}

  private static final class Content {
    /** By number; an empty one lies on disk. */
    final ConcurrentSkipListMap<Long, Optional<Chunk>> chunks = new ConcurrentSkipListMap<>();

    volatile boolean spilled;
  }

  public RamStorage(Storage disk, long budget, int chunkBytes) {
    super(disk);
    this.disk = disk;
    this.chunkBytes = chunkBytes;
    this.unallocatedChunks = budget / (chunkBytes + CHUNK_OVERHEAD);
  }

  /** The chunk freed last is used first, since it may still be in a cache. */
  private synchronized Optional<Chunk> allocate() {
    if (unused.isEmpty() && unallocatedChunks > 0) {
      int count = (int) Math.min(SLAB_CHUNKS, unallocatedChunks);
      byte[] slab = new byte[count * chunkBytes];
      for (int i = 0; i < count; i++) {
        unused.add(new Chunk(slab, i * chunkBytes));
      }
      unallocatedChunks -= count;
    }
    return Optional.ofNullable(unused.poll());
  }

  private synchronized void free(Map<Long, Optional<Chunk>> chunks) {
    chunks.values().forEach(chunk -> chunk.ifPresent(unused::push));
    chunks.clear();
  }

  @Override
  public OpenFile write(Path file) {
    return new RamFile(file, files.computeIfAbsent(file, name -> new Content()));
  }

  @Override
  public void delete(Path path) throws IOException {
    Content content = files.remove(path);
    if (content != null) {
      free(content.chunks);
    }
    if (content == null || content.spilled) {
      disk.delete(path);
    }
  }

  /** Moves one piece of a request that lies within a chunk. */
  private interface Piece {
    void move(long position, int inChunk, int inRequest, int length) throws IOException;
  }

  private final class RamFile implements OpenFile {
    private final Path path;
    private final Content content;
    private @Nullable OpenFile overflow;

    RamFile(Path path, Content content) {
      this.path = path;
      this.content = content;
    }

    private synchronized OpenFile overflow() throws IOException {
      if (overflow == null) {
        content.spilled = true;
        overflow = disk.write(path);
      }
      return overflow;
    }

    private void split(long position, int length, Piece piece) throws IOException {
      for (int done = 0; done < length; ) {
        int inChunk = (int) ((position + done) % chunkBytes);
        int count = Math.min(length - done, chunkBytes - inChunk);
        piece.move(position + done, inChunk, done, count);
        done += count;
      }
    }

    /** A range that is not all written may hold anything, as frames carry their own checks. */
    @Override
    public int read(long position, byte[] target, int offset, int length) throws IOException {
      split(
          position,
          length,
          (at, inChunk, done, count) -> {
            Chunk chunk =
                content.chunks.getOrDefault(at / chunkBytes, Optional.empty()).orElse(null);
            if (chunk == null) {
              overflow().readFully(at, target, offset + done, count);
            } else {
              System.arraycopy(
                  chunk.slab(), chunk.offset() + inChunk, target, offset + done, count);
            }
          });
      return length;
    }

    @Override
    public void write(long position, byte[] source, int offset, int length) throws IOException {
      split(
          position,
          length,
          (at, inChunk, done, count) -> {
            Chunk chunk = chunkFor(at / chunkBytes);
            if (chunk == null) {
              overflow().write(at, source, offset + done, count);
            } else {
              System.arraycopy(
                  source, offset + done, chunk.slab(), chunk.offset() + inChunk, count);
            }
          });
    }

    private @Nullable Chunk chunkFor(long number) {
      synchronized (content) {
        return content.chunks.computeIfAbsent(number, absent -> allocate()).orElse(null);
      }
    }

    @Override
    public Path path() {
      return path;
    }

    @Override
    public long size() {
      throw new UnsupportedOperationException("scratch keeps its own account of sizes");
    }

    @Override
    public void truncate(long size) throws IOException {
      free(content.chunks.tailMap(Bits.ceilDiv(size, chunkBytes)));
      if (content.spilled) {
        overflow().truncate(size);
      }
    }

    @Override
    public void sync() {
      throw new UnsupportedOperationException("scratch in RAM cannot be made durable");
    }

    @Override
    public synchronized void close() throws IOException {
      if (overflow != null) {
        overflow.close();
      }
    }
  }
}

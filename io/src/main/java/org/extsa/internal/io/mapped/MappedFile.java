package org.extsa.internal.io.mapped;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.Resources;
import org.extsa.internal.io.storage.Storage;
import org.jspecify.annotations.Nullable;

/**
 * A read-only file for random access by many threads, between {@link MappingBudget#beginReading}
 * and {@link MappingBudget#endReading}.
 *
 * <p>A mapping is mapped once it has been read often, if the budget still has room, and stays
 * mapped. All other reads are system calls. So resident memory is bounded, a search keeps the top
 * of its tree mapped, and a single query does not wait for the mapper to load.
 */
public final class MappedFile implements Closeable {
  private static final int MIN_MAPPING_BITS = 16;
  private static final int MAX_MAPPING_BITS = 30;

  /** Keeps a process far from the kernel's limit on mappings, and the tables here small. */
  private static final int MAX_MAPPINGS = 1 << 12;

  private static final int MAPPINGS_IN_BUDGET = 64;
  private static final int READS_BEFORE_MAPPING = 512;

  /** What a mapping's overlap can make resident: a page, on any machine. */
  private static final int OVERLAP_COST = 64 << 10;

  private final SharedFile file;
  private final MappingBudget budget;
  private final long size;
  private final int mappingBits;
  private final int readsBeforeMapping;

  /** Written under this object's lock. A reader that misses a write just makes a system call. */
  private final Mapper.@Nullable Region[] regions;

  private final int[] reads;
  private @Nullable Mapper mapper;
  private boolean mappable = true;
  private long mappedBytes;

  /** The last word that is mapped, as a system call read it. */
  private record LastWord(long position, long value) {}

  private volatile LastWord lastWord = new LastWord(-1, 0);

  MappedFile(SharedFile file, MappingBudget budget, int mappingBits, int readsBeforeMapping) {
    this.file = file;
    this.budget = budget;
    this.size = file.size();
    this.mappingBits = mappingBits;
    this.readsBeforeMapping = readsBeforeMapping;
    this.regions = new Mapper.Region[(int) (size >>> mappingBits) + 1];
    this.reads = new int[regions.length];
  }

  public static MappedFile open(Storage storage, Path path, MappingBudget budget)
      throws IOException {
    SharedFile file = new SharedFile(storage, path);
    int bits =
        Math.max(
            Bits.toCount(budget.bytes() / MAPPINGS_IN_BUDGET),
            Bits.toCount(file.size() / MAX_MAPPINGS));
    bits = Math.min(Math.min(bits, Bits.toCount(file.size())), MAX_MAPPING_BITS);
    return new MappedFile(file, budget, Math.max(MIN_MAPPING_BITS, bits), READS_BEFORE_MAPPING);
  }

  public Path path() {
    return file.path();
  }

  long tableBytes() {
    return (long) Long.BYTES * regions.length;
  }

  public long size() {
    return size;
  }

  /**
   * Reads eight bytes, little-endian, with zeros for those past the end.
   *
   * @throws UncheckedIOException if the file cannot be read
   * @throws IllegalStateException if it is closed
   */
  public long getLong(long position) {
    if (position <= size - 8) {
      Mapper.Region region = regions[(int) (position >>> mappingBits)];
      if (region != null) {
        return region.getLong((int) position & ((1 << mappingBits) - 1));
      }
    }
    byte[] word = new byte[8];
    read(position, word, 0, (int) Math.max(0, Math.min(8, size - position)));
    return Bits.getLong(word, 0);
  }

  /**
   * Says whether the file no longer has the last word that is mapped. A load from a page that is
   * gone yields anything, and the JVM does not always report it; see {@link PageFaults}.
   */
  public boolean hasShrunk() {
    LastWord known = lastWord;
    return known.position() >= 0 && getLong(known.position()) != known.value();
  }

  /** Says whether {@link #getLong} is cheap here; if not, one bulk read beats many small ones. */
  public boolean isMapped(long position) {
    return regions[(int) (position >>> mappingBits)] != null;
  }

  /** Reads bytes that lie inside the file, with one system call. Throws like {@link #getLong}. */
  public void read(long position, byte[] target, int offset, int length) {
    try {
      file.read(position, target, offset, length);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    int mapping = (int) (Math.min(position, size) >>> mappingBits);
    if (reads[mapping] <= readsBeforeMapping && reads[mapping]++ == readsBeforeMapping) {
      map(mapping);
    }
  }

  private synchronized void map(int mapping) {
    long length = Math.min(1L << mappingBits, size - ((long) mapping << mappingBits));
    long cost = length + OVERLAP_COST;
    if (!mappable || length == 0 || regions[mapping] != null || !budget.tryTake(cost)) {
      return;
    }
    mappedBytes += cost;
    try {
      if (mapper == null) {
        mapper =
            ChronicleMapper.fits(mappingBits)
                ? new ChronicleMapper(path(), 1 << mappingBits)
                : new NioMapper(path(), size, 1 << mappingBits);
        // The mapper opened the path anew, and a rebuild may have put another file there.
        file.requireUnreplaced();
      }
      Mapper.Region region = mapper.map(mapping);
      long last = ((long) mapping << mappingBits) + length - Long.BYTES;
      if (last > lastWord.position()) {
        byte[] word = new byte[Long.BYTES];
        file.read(last, word, 0, word.length);
        lastWord = new LastWord(last, Bits.getLong(word, 0));
      }
      regions[mapping] = region;
    } catch (IOException unmappable) {
      // System calls give the same bytes.
      mappable = false;
    }
  }

  @Override
  public void close() throws IOException {
    budget.whileNobodyReads(this::unmap);
  }

  private synchronized void unmap() throws IOException {
    Arrays.fill(regions, null);
    budget.giveBack(mappedBytes);
    mappedBytes = 0;
    try (Resources open = new Resources()) {
      open.add(file);
      if (mapper != null) {
        open.add(mapper);
        mapper = null;
      }
    }
  }
}

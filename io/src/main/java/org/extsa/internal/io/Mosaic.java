package org.extsa.internal.io;

import java.util.concurrent.atomic.AtomicInteger;

/** The checksum of a file of known size, whose bytes threads write in any order, each once. */
public final class Mosaic {
  private final long size;
  private final AtomicInteger checksum;

  /** Goes on from the checksum of what has been written, which for nothing is 0. */
  public Mosaic(long size, int checksum) {
    this.size = size;
    this.checksum = new AtomicInteger(checksum);
  }

  public void add(long position, byte[] bytes, int offset, int length) {
    int part = Checksums.followedBy(Checksums.of(bytes, offset, length), size - position - length);
    checksum.accumulateAndGet(part, (sum, next) -> sum ^ next);
  }

  public int checksum() {
    return checksum.get();
  }
}

package org.extsa.internal.index.permute;

import java.io.IOException;

/** Reads the tuples of all {@link Buckets} in order, and frees each writer's as it leaves them. */
public final class BucketScan {
  private final Buckets buckets;
  private final Buckets.Reader reader;
  private int stream;
  private int at;
  private int end;

  public BucketScan(Buckets buckets, int batch) {
    this.buckets = buckets;
    this.reader = buckets.reader(batch).open(0, 0);
  }

  /** Returns how many of the next tuples can be looked at; 0 means the end. */
  public int available() throws IOException {
    int writers = buckets.writers();
    while (at == end && stream < writers * buckets.count()) {
      at = 0;
      end = reader.read();
      if (end == 0) {
        buckets.delete(stream % writers, stream / writers);
        if (++stream < writers * buckets.count()) {
          reader.open(stream % writers, stream / writers);
        }
      }
    }
    return end - at;
  }

  /** Returns the first number of the tuple so far ahead. */
  public long first(int ahead) {
    return reader.firsts[at + ahead];
  }

  /** Copies the lowest byte of the next tuples' first numbers. */
  public void copyLowBytes(byte[] target, int offset, int count) {
    long[] numbers = reader.firsts;
    for (int i = 0, from = at; i < count; i++) {
      target[offset + i] = (byte) numbers[from + i];
    }
  }

  public void skip(int count) {
    at += count;
  }
}

package org.extsa.internal.spark.dedup;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * A letter as it is written: its kind, the partition that it is about, and items that start with a
 * number of six bytes.
 */
@SuppressWarnings("EnumOrdinal") // A letter does not outlive its job.
final class Letter extends ByteArrayOutputStream {
  /** The most windows in a run. */
  static final int MAX_RUN = 64;

  private static final int RUN_BITS = 6;
  private static final int HEAD_BYTES = 1 + Integer.BYTES;

  enum Kind {
    /** Keys of stretches. */
    KEYS,
    /** Runs of windows, each with its symbols. */
    STRETCHES,
    /** Runs of windows that count. */
    MARKS,
    /** Runs of windows, each with the position of an equal one whose marks it shares. */
    ALIASES,
    /** Short documents of a test set, each after its position and its length. */
    SHORT_ONES
  }

  /** A letter as it is read. */
  record Opened(Kind kind, int partition, ByteBuffer items) {
    static Opened of(byte[] content) {
      ByteBuffer bytes = ByteBuffer.wrap(content);
      return new Opened(Kind.values()[bytes.get()], bytes.getInt(), bytes);
    }

    boolean hasMore() {
      return items.hasRemaining();
    }

    long number() {
      return (long) items.getChar() << Integer.SIZE | Integer.toUnsignedLong(items.getInt());
    }

    long peek() {
      int start = items.position();
      long number = number();
      items.position(start);
      return number;
    }

    /** Passes some bytes, and returns their offset in the array. */
    int skip(int bytes) {
      return items.position(items.position() + bytes).position() - bytes;
    }
  }

  Letter(Kind kind, int partition) {
    writeBytes(
        ByteBuffer.allocate(HEAD_BYTES).put((byte) kind.ordinal()).putInt(partition).array());
  }

  static long run(long position, int windows) {
    return position << RUN_BITS | windows - 1;
  }

  static long positionOf(long run) {
    return run >>> RUN_BITS;
  }

  static int windowsOf(long run) {
    return (int) (run & MAX_RUN - 1) + 1;
  }

  void add(long number) {
    if (buf.length - count < Long.BYTES) {
      buf = Arrays.copyOf(buf, 2 * buf.length + Long.BYTES);
    }
    for (int shift = 40; shift >= 0; shift -= Byte.SIZE) {
      buf[count++] = (byte) (number >>> shift);
    }
  }

  boolean hasItems() {
    return count > HEAD_BYTES;
  }

  /** Returns the letter, and starts another like it. */
  byte[] seal() {
    byte[] content = toByteArray();
    count = HEAD_BYTES;
    return content;
  }
}

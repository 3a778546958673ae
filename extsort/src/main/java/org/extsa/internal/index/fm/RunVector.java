package org.extsa.internal.index.fm;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.extsa.internal.io.Bits;

/**
 * A compressed vector of up to 2^21 bits that counts the ones before any of them.
 *
 * <p>A directory has an entry for each block: the ones before it, where its code starts, its first
 * bit, and its coding. A block of equal bits has no code. Any other is the lengths of its runs in
 * Elias's gamma code, or its plain bits if that saves too little to pay for the decoding.
 */
final class RunVector {
  static final int COUNT_BITS = 22;
  static final int COUNT_MASK = (1 << COUNT_BITS) - 1;

  private static final int BLOCK_BITS = 512;
  private static final int BLOCK_BYTES = BLOCK_BITS / Byte.SIZE;
  private static final int ENTRY_BYTES = 6;
  private static final int PLAIN = 0;
  private static final int RUNS = 1;
  private static final int EQUAL = 2;

  private static final int MAX_CODE_BITS = BLOCK_BITS - BLOCK_BITS / 16;

  /** A run is shorter than a block, so its code starts with no more zeros than this. */
  private static final int MAX_ZEROS = 8;

  private static final int PEEKED_BITS = 12;

  /**
   * For the whole codes in some bits, a byte each: their bits, the parity of their number, the
   * length of all their runs, and that of the first, third, and so on.
   */
  private static final int[] PEEKED =
      IntStream.range(0, 1 << PEEKED_BITS).map(RunVector::sumUp).toArray();

  private RunVector() {}

  private static int sumUp(int peeked) {
    int used = 0;
    int runs = 0;
    int[] lengths = new int[2];
    for (int zeros;
        used + 2 * (zeros = Integer.numberOfTrailingZeros(peeked >>> used)) < PEEKED_BITS;
        used += 2 * zeros + 1) {
      lengths[runs++ & 1] += runOf(peeked >>> used, zeros);
    }
    return used | (runs & 1) << 8 | (lengths[0] + lengths[1]) << 16 | lengths[0] << 24;
  }

  private static int runOf(long code, int zeros) {
    return 1 << zeros | ((int) (code >>> (zeros + 1)) & ((1 << zeros) - 1));
  }

  /** Returns the most bits that the encoding of so many needs, also while it is made. */
  static int room(int bits) {
    return (bits / BLOCK_BITS + 3) * (BLOCK_BITS + Byte.SIZE * (ENTRY_BYTES + 1));
  }

  /** Returns a string for up to so many bits that are to be encoded. */
  static BitString newPlain(int bits) {
    return new BitString(bits + BLOCK_BITS);
  }

  /** Adds the encoding to a string of whole bytes. It has a block for the index after the last. */
  static void encode(BitString plain, BitString out) {
    int blocks = plain.length() / BLOCK_BITS + 1;
    plain.addZeros(blocks * BLOCK_BITS - plain.length());
    byte[] bytes = plain.bytes();
    int start = out.length();
    out.addZeros(blocks * ENTRY_BYTES * Byte.SIZE);
    long before = 0;
    for (int block = 0; block < blocks; block++) {
      int at = block * BLOCK_BYTES;
      int ones = countOnes(bytes, at);
      int code = out.length();
      long coding = ones % BLOCK_BITS == 0 ? EQUAL : addRuns(bytes, at, out) ? RUNS : PLAIN;
      if (coding == PLAIN) {
        out.truncate(code);
        out.align(Byte.SIZE);
        code = out.length();
        for (int word = at; word < at + BLOCK_BYTES; word += Long.BYTES) {
          out.addWord(Bits.getLong(bytes, word));
        }
      }
      long kind = coding << 1 | (bytes[at] & 1);
      out.fillIn(
          start / Byte.SIZE + block * ENTRY_BYTES,
          (kind << COUNT_BITS | (code - start)) << COUNT_BITS | before);
      before += ones;
    }
  }

  private static int countOnes(byte[] bytes, int block) {
    int ones = 0;
    for (int word = block; word < block + BLOCK_BYTES; word += Long.BYTES) {
      ones += Long.bitCount(Bits.getLong(bytes, word));
    }
    return ones;
  }

  /** Adds a block's runs, and says whether they pay. It gives up once they do not. */
  private static boolean addRuns(byte[] bytes, int block, BitString out) {
    int limit = out.length() + MAX_CODE_BITS;
    long previous = bytes[block] & 1;
    int runStart = 0;
    for (int first = 0; first < BLOCK_BITS && out.length() <= limit; first += Long.SIZE) {
      long word = Bits.getLong(bytes, block + first / Byte.SIZE);
      for (long changes = word ^ (word << 1 | previous); changes != 0; changes &= changes - 1) {
        int runEnd = first + Long.numberOfTrailingZeros(changes);
        addRun(runEnd - runStart, out);
        runStart = runEnd;
      }
      previous = word >>> 63;
    }
    addRun(BLOCK_BITS - runStart, out);
    return out.length() <= limit;
  }

  /** A code is a zero for each bit below the length's highest, a one, and those bits. */
  private static void addRun(int length, BitString out) {
    int zeros = 31 - Integer.numberOfLeadingZeros(length);
    out.add(((length ^ 1L << zeros) << 1 | 1) << zeros, 2 * zeros + 1);
  }

  /** Returns the directory's entry for the block of an index. */
  static long entry(Words file, long vector, int index) {
    return file.at(vector + (long) (index / BLOCK_BITS) * ENTRY_BYTES);
  }

  /** Returns the byte in which the code of an entry's block starts. */
  static long codeOf(long vector, long entry) {
    return vector + (entry >>> COUNT_BITS & COUNT_MASK) / Byte.SIZE;
  }

  /**
   * Returns twice the ones before an index, plus the bit at that index. The high half is a number
   * of bits from there on that are known to be equal, at least 1.
   */
  static long read(Words file, long vector, int index) {
    long entry = entry(file, vector, index);
    int code = (int) (entry >>> COUNT_BITS) & COUNT_MASK;
    int kind = (int) (entry >>> 2 * COUNT_BITS);
    int offset = index % BLOCK_BITS;
    long inBlock =
        switch (kind >> 1 & 3) {
          case PLAIN -> readPlain(file, codeOf(vector, entry), offset);
          case RUNS -> readRuns(file, vector, code, kind & 1, offset);
          default -> found(-(kind & 1) & offset, kind & 1, BLOCK_BITS - offset);
        };
    return 2 * (entry & COUNT_MASK) + inBlock;
  }

  private static long found(int ones, int bit, int equal) {
    return (long) equal << Integer.SIZE | (2 * ones + bit);
  }

  private static long readPlain(Words file, long start, int offset) {
    int ones = 0;
    long last = start + (offset / Long.SIZE) * (long) Long.BYTES;
    for (long at = start; at < last; at += Long.BYTES) {
      ones += Long.bitCount(file.at(at));
    }
    long word = file.at(last);
    int below = offset % Long.SIZE;
    long bit = word >>> below & 1;
    int equal = Math.min(Long.SIZE - below, Long.numberOfTrailingZeros((word ^ -bit) >>> below));
    return found(ones + Long.bitCount(word & ((1L << below) - 1)), (int) bit, equal);
  }

  private static long readRuns(Words file, long vector, int code, int firstBit, int offset) {
    int bit = firstBit;
    int ones = 0;
    int left = offset;
    for (int at = code, used; ; at += used) {
      long word = file.bits(vector, at);
      for (used = 0; used < Bits.MAX_PACKED - 2 * MAX_ZEROS; ) {
        long next = word >>> used;
        int sums = PEEKED[(int) next & ((1 << PEEKED_BITS) - 1)];
        int all = sums >> 16 & 0xff;
        if (all > 0 && all <= left) {
          ones += all - (sums >> 24) + (-bit & (2 * (sums >> 24) - all));
          bit ^= sums >> 8 & 1;
          left -= all;
          used += sums & 0xff;
          continue;
        }
        int zeros = Math.min(MAX_ZEROS, Long.numberOfTrailingZeros(next));
        int run = runOf(next, zeros);
        if (run > left) {
          return found(ones + (-bit & left), bit, run - left);
        }
        ones += -bit & run;
        bit ^= 1;
        left -= run;
        used += 2 * zeros + 1;
      }
    }
  }

  /**
   * Decodes all blocks that start in {@code plain} at the bits {@code from..to-1}, and returns
   * their end.
   */
  static int decode(Words file, long vector, long[] plain, int from, int to) {
    int first = from;
    for (; first < to; first += BLOCK_BITS) {
      long entry = entry(file, vector, first);
      int code = (int) (entry >>> COUNT_BITS) & COUNT_MASK;
      int kind = (int) (entry >>> 2 * COUNT_BITS);
      int word = first / Long.SIZE;
      int end = word + BLOCK_BITS / Long.SIZE;
      if ((kind >> 1 & 3) == PLAIN) {
        for (long at = codeOf(vector, entry); word < end; at += Long.BYTES) {
          plain[word++] = file.at(at);
        }
      } else {
        Arrays.fill(plain, word, end, 0);
        if ((kind >> 1 & 3) == RUNS) {
          markRuns(file, vector, code, plain, first);
        }
        fillRuns(plain, word, end, kind & 1);
      }
    }
    return first;
  }

  /** Sets the first bit of each run of a block but its first. */
  private static void markRuns(Words file, long vector, int code, long[] plain, int first) {
    int next = first;
    for (int at = code, used; ; at += used) {
      long word = file.bits(vector, at);
      for (used = 0; used < Bits.MAX_PACKED - 2 * MAX_ZEROS; ) {
        int zeros = Math.min(MAX_ZEROS, Long.numberOfTrailingZeros(word >>> used));
        next += runOf(word >>> used, zeros);
        if (next >= first + BLOCK_BITS) {
          return;
        }
        plain[next >>> 6] |= 1L << next;
        used += 2 * zeros + 1;
      }
    }
  }

  /** Makes each bit the parity of the first bit and the marks up to its own. */
  private static void fillRuns(long[] plain, int from, int to, long firstBit) {
    long before = -firstBit;
    for (int at = from; at < to; at++) {
      long word = plain[at];
      for (int shift = 1; shift < Long.SIZE; shift *= 2) {
        word ^= word << shift;
      }
      plain[at] = word ^ before;
      before = plain[at] >> 63;
    }
  }
}

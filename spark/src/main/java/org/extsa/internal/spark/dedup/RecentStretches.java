package org.extsa.internal.spark.dedup;

import java.util.Arrays;
import org.extsa.internal.corpus.gateway.WindowKeys;
import org.extsa.internal.io.Checksums;

/**
 * Counts the copies of stretches that came lately. A stretch with enough of them need not be sent
 * or sorted again.
 */
final class RecentStretches {
  /** No earlier stretch stands for this one. */
  static final long NONE = -1;

  private static final int OVERHEAD = 24;
  private static final int MAX_BYTES = 1 << 30;

  private final long enough;
  private final int slotBytes;
  private final byte[] contents;
  private final int[] sizes;
  private final long[] copies;
  private final long[] positions;

  /** Takes at most a quarter of the memory, and less for a short text. */
  RecentStretches(Rules rules, long length) {
    this.enough = rules.tellingCopies();
    this.slotBytes = (rules.window() + Letter.MAX_RUN - 1) * rules.symbolBytes();
    int slots =
        (int)
            Math.max(
                1,
                Math.min(
                    WindowKeys.stretchesIn(length, rules.window()),
                    Math.min(MAX_BYTES, rules.memory() / 4) / (slotBytes + OVERHEAD)));
    this.contents = new byte[slots * slotBytes];
    this.sizes = new int[slots];
    this.copies = new long[slots];
    this.positions = new long[slots];
  }

  /**
   * Returns the position of a copy, if there have been enough from {@code since} on. Otherwise it
   * counts this one.
   */
  long standIn(byte[] text, int offset, int size, long position, long since) {
    int slot =
        (int) ((Checksums.of(text, offset, size) & 0xffffffffL) * sizes.length >>> Integer.SIZE);
    int start = slot * slotBytes;
    if (positions[slot] < since
        || !Arrays.equals(contents, start, start + sizes[slot], text, offset, offset + size)) {
      System.arraycopy(text, offset, contents, start, size);
      sizes[slot] = size;
      copies[slot] = 0;
      positions[slot] = position;
    }
    return copies[slot]++ >= enough ? positions[slot] : NONE;
  }
}

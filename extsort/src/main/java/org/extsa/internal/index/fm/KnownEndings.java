package org.extsa.internal.index.fm;

import org.extsa.internal.io.Bits;
import org.jspecify.annotations.Nullable;

/**
 * The rows of the last few bytes of earlier patterns. Those steps of a search cost twice, since the
 * ends of their ranges lie apart. Threads may share it: an entry never changes, and may be lost.
 */
final class KnownEndings {
  /** The lengths that are kept are the multiples of this, up to a word. They are whole symbols. */
  private static final int STEP_BYTES = Integer.BYTES;

  private static final int BYTES_PER_ENTRY = 48;
  private static final int MOST_ENTRIES = 1 << 17;

  private final @Nullable Known[] entries;

  private record Known(long bytes, int length, long low, long high) {}

  KnownEndings(long memory) {
    this.entries =
        new Known
            [Integer.highestOneBit(
                (int) Math.max(1, Math.min(MOST_ENTRIES, memory / BYTES_PER_ENTRY)))];
  }

  /** Moves a search that has just begun to the longest ending that is known. */
  void recall(StoredTrees.Reach reach) {
    for (int length = Math.min(Long.BYTES, reach.from / STEP_BYTES * STEP_BYTES);
        length > 0;
        length -= STEP_BYTES) {
      long bytes = endingOf(reach.pattern, length);
      Known known = entries[slotOf(bytes)];
      if (known != null && known.bytes() == bytes && known.length() == length) {
        reach.low = known.low();
        reach.high = known.high();
        reach.from -= length;
        return;
      }
    }
  }

  void note(StoredTrees.Reach reach) {
    int length = reach.pattern.length - reach.from;
    if (length <= Long.BYTES && length % STEP_BYTES == 0) {
      long bytes = endingOf(reach.pattern, length);
      entries[slotOf(bytes)] = new Known(bytes, length, reach.low, reach.high);
    }
  }

  private static long endingOf(byte[] pattern, int length) {
    int from = pattern.length - length;
    return length == Long.BYTES ? Bits.getLong(pattern, from) : Bits.getInt(pattern, from);
  }

  private int slotOf(long bytes) {
    return (int) (bytes * 0x9e37_79b9_7f4a_7c15L >>> 40) & (entries.length - 1);
  }
}

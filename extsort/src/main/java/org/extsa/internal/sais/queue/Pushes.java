package org.extsa.internal.sais.queue;

import org.extsa.internal.io.stream.Packing;

/**
 * What one round pushes: for each chunk, its items grouped by the list that they go to.
 *
 * @param starts for each chunk, where each list's group starts in {@code items}, and then the end
 */
public record Pushes(long[] items, int[][] starts) {
  /** Makes room for {@code lists} lists and one more, which takes what is not pushed. */
  public static int[][] newStarts(int chunks, int lists) {
    return new int[chunks][lists + 3];
  }

  /** Packs a stretch of a list's pushes from a bit on, taking the chunks in order. */
  void pack(int list, int from, int count, byte[] target, long firstBit, int bits) {
    int skip = from;
    for (int chunk = 0, done = 0; done < count; chunk++) {
      int size = starts[chunk][list + 1] - starts[chunk][list];
      int taken = Math.min(count - done, size - skip);
      if (taken > 0) {
        int first = starts[chunk][list] + skip;
        Packing.pack(items, first, first + taken, target, firstBit + (long) done * bits, bits);
        done += taken;
      }
      skip = Math.max(0, skip - size);
    }
  }
}

package org.extsa.internal.sais.queue;

/**
 * What one round pushes: for each chunk, its block numbers grouped by the list that they go to.
 *
 * @param starts for each chunk, where each list's group starts in {@code blocks}, and then the end
 */
public record Pushes(char[] blocks, int[][] starts) {
  /** Makes room for {@code lists} lists and one more, which takes what is not pushed. */
  public static Pushes of(char[] blocks, int chunks, int lists) {
    return new Pushes(blocks, new int[chunks][lists + 3]);
  }

  /** Copies a stretch of a list's pushes, taking the chunks in order. */
  void copy(int list, int from, int count, char[] target, int offset) {
    int skip = from;
    for (int chunk = 0, done = 0; done < count; chunk++) {
      int size = starts[chunk][list + 1] - starts[chunk][list];
      int taken = Math.min(count - done, size - skip);
      if (taken > 0) {
        System.arraycopy(blocks, starts[chunk][list] + skip, target, offset + done, taken);
        done += taken;
      }
      skip = Math.max(0, skip - size);
    }
  }
}

package org.extsa.internal.sais.unfold;

import java.util.Arrays;

/** Divides memory among the buffers of buckets so that they make the fewest writes. */
final class BufferSizes {
  private BufferSizes() {}

  /**
   * Returns powers of 2 that go with the square roots of the weights, from about a quarter of an
   * even share up to {@code largest}. They add up to {@code room} at most, unless all are 1.
   */
  static int[] of(long[] weights, int room, int largest) {
    double[] roots = Arrays.stream(weights).mapToDouble(Math::sqrt).toArray();
    int[] sizes = new int[weights.length];
    // A much smaller buffer would write parts of pages.
    int least = Math.max(1, room / Math.max(1, 4 * weights.length));
    double fitting = 0;
    double tooLarge = 2.0 * largest;
    for (int step = 0; step < Integer.SIZE; step++) {
      double scale = (fitting + tooLarge) / 2;
      if (fill(sizes, roots, scale, least, largest) <= room) {
        fitting = scale;
      } else {
        tooLarge = scale;
      }
    }
    fill(sizes, roots, fitting, least, largest);
    return sizes;
  }

  private static long fill(int[] sizes, double[] roots, double scale, int least, int largest) {
    long sum = 0;
    for (int i = 0; i < sizes.length; i++) {
      sizes[i] =
          Integer.highestOneBit(
              Math.max(1, (int) Math.min(largest, Math.max(least, scale * roots[i]))));
      sum += sizes[i];
    }
    return sum;
  }
}

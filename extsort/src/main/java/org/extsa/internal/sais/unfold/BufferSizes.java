package org.extsa.internal.sais.unfold;

import java.util.Arrays;

/** Divides memory among the buffers of buckets so that they make the fewest writes. */
final class BufferSizes {
  private BufferSizes() {}

  /**
   * Returns powers of 2, up to {@code largest}, that go with the square roots of the weights. They
   * add up to {@code room} at most, unless all are 1.
   */
  static int[] of(long[] weights, int room, int largest) {
    double[] roots = Arrays.stream(weights).mapToDouble(Math::sqrt).toArray();
    int[] sizes = new int[weights.length];
    double fitting = 0;
    double tooLarge = 2.0 * largest;
    for (int step = 0; step < Integer.SIZE; step++) {
      double scale = (fitting + tooLarge) / 2;
      if (fill(sizes, roots, scale, largest) <= room) {
        fitting = scale;
      } else {
        tooLarge = scale;
      }
    }
    fill(sizes, roots, fitting, largest);
    return sizes;
  }

  private static long fill(int[] sizes, double[] roots, double scale, int largest) {
    long sum = 0;
    for (int i = 0; i < sizes.length; i++) {
      sizes[i] = Integer.highestOneBit(Math.max(1, (int) Math.min(largest, scale * roots[i])));
      sum += sizes[i];
    }
    return sum;
  }
}

package org.extsa.internal.io;

import java.io.IOException;
import java.util.Arrays;

/** Binary search over a test that may read files, or among the starts of some stretches. */
public final class Bisection {
  /** Holds up to some number, and for none beyond. */
  @FunctionalInterface
  public interface Test {
    boolean holds(long number) throws IOException;
  }

  private Bisection() {}

  /** Returns which stretch holds a number, given the first so many ascending starts. */
  public static int holding(long[] starts, int count, long number) {
    int found = Arrays.binarySearch(starts, 0, count, number);
    return found >= 0 ? found : -found - 2;
  }

  /**
   * Returns the greatest of {@code known..most} for which the test holds, as it does for the first.
   */
  public static long last(long known, long most, Test test) throws IOException {
    if (known == most || test.holds(most)) {
      return most;
    }
    long low = known;
    for (long high = most; high - low > 1; ) {
      long middle = (low + high) >>> 1;
      if (test.holds(middle)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }
}

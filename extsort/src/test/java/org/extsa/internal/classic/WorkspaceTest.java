package org.extsa.internal.classic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.Random;
import org.extsa.Algorithm;
import org.extsa.fixtures.Effort;
import org.extsa.fixtures.Texts;
import org.extsa.internal.classic.common.Heartbeat;
import org.extsa.internal.classic.common.Text;
import org.extsa.internal.classic.inplace.ComparisonSorter;
import org.extsa.internal.classic.inplace.ReadOnlySorter;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What the sorters allocate, by the JVM's counter. The tests run without escape analysis. */
class WorkspaceTest {
  private static final int LARGE = Effort.of(1_000_000, 10_000_000);
  private static final Heartbeat HEARTBEAT = new Heartbeat(() -> {});

  private record ReadOnly(IntBuffer words) implements Text {
    @Override
    public int length() {
      return words.capacity();
    }

    @Override
    public int get(int position) {
      return words.get(position);
    }

    @Override
    public int alphabetSize() {
      return length();
    }
  }

  private static long allocatedBy(Runnable work) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    work.run();
    return threads.getCurrentThreadAllocatedBytes() - before;
  }

  /** The second half repeats the first, so the recursion goes as deep as it can. */
  private static long allocatedInPlace(Algorithm algorithm, int length) {
    int[] words = new Random(length).ints(length, 0, length).toArray();
    System.arraycopy(words, 0, words, length / 2, length / 2);
    int[] original = words.clone();
    int[] array = new int[length];
    Text readOnly = new ReadOnly(IntBuffer.wrap(words).asReadOnlyBuffer());
    long bytes =
        allocatedBy(
            switch (algorithm) {
              case IN_PLACE -> () -> algorithm.sort(words, array);
              case IN_PLACE_READ_ONLY -> () -> ReadOnlySorter.sort(readOnly, array, HEARTBEAT);
              default -> () -> ComparisonSorter.sort(readOnly, array, HEARTBEAT);
            });
    assertArrayEquals(original, words);
    assertArrayEquals(Algorithm.SA_IS.sort(original), array);
    return bytes;
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.MATCH_ALL, names = "IN_PLACE.*")
  void inPlaceTakesTheSameFewBytesAtAnyLength(Algorithm algorithm) {
    // Loads the classes.
    allocatedInPlace(algorithm, 20_000);
    long small = allocatedInPlace(algorithm, 10_000);
    long large = allocatedInPlace(algorithm, LARGE);
    System.out.println(algorithm + ": " + small + " bytes at 10000, " + large + " at " + LARGE);
    assertThat(large).isEqualTo(small).isLessThan(2048);
  }

  @ParameterizedTest
  @EnumSource
  void staysUnderItsBound(Algorithm algorithm) {
    algorithm.sort(Texts.encode(Texts.fibonacci(1000), 1));
    int length =
        switch (algorithm) {
          case ITOH_TANAKA, SEWARD -> 3000;
          case MANZINI_FERRAGINA -> 20_000;
          default -> 60_000;
        };
    for (int seed = 0; seed < 12; seed++) {
      int[] words = hardText(new Random(seed), length, seed);
      int[] array = new int[length];
      long alphabetSize = Arrays.stream(words).max().orElseThrow() + 1L;
      assertThat(allocatedBy(() -> algorithm.sort(words, array)))
          .as("seed " + seed)
          .isLessThanOrEqualTo(
              ClassicSorter.valueOf(algorithm.name()).workspaceBytes(length, alphabetSize));
    }
  }

  /** The ruler's marks keep every second position sampled at each level, with ever more names. */
  private static int[] hardText(Random random, int length, int seed) {
    if (seed >= 4) {
      return Arrays.stream(Texts.mixed(random, length, 1)).mapToInt(s -> (int) s).toArray();
    }
    int letters = seed % 2 == 0 ? 4 : 1000;
    int[] words = new int[length];
    Arrays.setAll(
        words, i -> letters * Integer.numberOfLeadingZeros(i & -i) + random.nextInt(letters));
    System.arraycopy(words, 0, words, length / 2, seed < 2 ? length / 2 : 0);
    return words;
  }
}

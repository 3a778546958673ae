package org.extsa.internal.index.search;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.extsa.internal.io.Bisection;
import org.extsa.internal.io.mapped.MappingBudget;

/** An index that knows the suffixes by rank. Calls must hold the files' {@link MappingBudget}. */
public interface Searcher {
  /** The ranks {@code from..to-1}. */
  record Ranks(long from, long to) {
    public static final Ranks NONE = new Ranks(0, 0);

    public long count() {
      return to - from;
    }
  }

  /** Returns the suffixes that start with a pattern of one or more whole symbols. */
  Ranks find(byte[] pattern);

  /** The same for each of many patterns. */
  default List<Ranks> findEach(List<byte[]> patterns) {
    return patterns.stream().map(this::find).toList();
  }

  /** Returns the symbols of a pattern's longest prefix that occurs. */
  default int longestPrefix(byte[] pattern, int symbolBytes) throws IOException {
    return (int)
        Bisection.last(
            0,
            pattern.length / symbolBytes,
            length -> find(Arrays.copyOf(pattern, (int) length * symbolBytes)).count() > 0);
  }

  /** Returns the symbols of a pattern's longest suffix that occurs. */
  default int longestSuffix(byte[] pattern, int symbolBytes) throws IOException {
    int end = pattern.length;
    return (int)
        Bisection.last(
            0,
            end / symbolBytes,
            length ->
                find(Arrays.copyOfRange(pattern, end - (int) length * symbolBytes, end)).count()
                    > 0);
  }

  long position(long rank);

  /**
   * Says whether a suffix ends at a position. Only a generalized array's do before the text's end.
   */
  default boolean isTerminator(long position) {
    return false;
  }

  /** Writes the positions of {@code count} ranks from {@code rank} on. */
  default void positions(long rank, long[] target, int offset, int count) {
    for (int i = 0; i < count; i++) {
      target[offset + i] = position(rank + i);
    }
  }
}

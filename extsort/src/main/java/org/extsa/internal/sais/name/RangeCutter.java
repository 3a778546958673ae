package org.extsa.internal.sais.name;

import java.util.Arrays;
import java.util.List;
import org.extsa.internal.sais.plan.MemoryPlan;
import org.extsa.internal.sais.text.Alphabet;

/**
 * Cuts ascending names into the {@link Alphabet}'s ranges as their weights become known.
 *
 * <p>Narrow ranges make short keys and items. So a range may at first have one symbol, and twice as
 * many whenever the ranges have become too many.
 */
final class RangeCutter {
  private final int maxWeight;
  private final int widest;
  private final int goodRanges;
  private int maxSymbols = 1;
  private long[] weights = new long[1];
  private int[] widths = new int[1];
  private int ranges;
  private long names;

  /** Prepares for the names of a level of this length. */
  RangeCutter(MemoryPlan.Queue queue, long length) {
    this.maxWeight = queue.rangeWeight(length);
    this.widest = queue.rangeSymbols();
    this.goodRanges = queue.goodRanges(length);
  }

  /** Adds the next name, with its number of occurrences. */
  void add(long occurrences) {
    names++;
    append(occurrences, 1);
    widenWhileTooMany();
  }

  private void append(long weight, int width) {
    int last = ranges - 1;
    if (last >= 0 && weights[last] + weight <= maxWeight && widths[last] + width <= maxSymbols) {
      weights[last] += weight;
      widths[last] += width;
      return;
    } else if (ranges == weights.length) {
      weights = Arrays.copyOf(weights, 2 * ranges);
      widths = Arrays.copyOf(widths, 2 * ranges);
    }
    weights[ranges] = weight;
    widths[ranges++] = width;
  }

  private void widenWhileTooMany() {
    while (ranges > goodRanges && maxSymbols < widest) {
      maxSymbols = Math.min(widest, 2 * maxSymbols);
      int narrow = ranges;
      ranges = 0;
      appendFirst(narrow, this);
    }
  }

  private void appendFirst(int count, RangeCutter source) {
    for (int range = 0; range < count; range++) {
      append(source.weights[range], source.widths[range]);
    }
  }

  long names() {
    return names;
  }

  /** Adds the names of these parts, and returns the alphabet. */
  Alphabet join(List<RangeCutter> parts) {
    maxSymbols = parts.stream().mapToInt(part -> part.maxSymbols).max().orElse(1);
    parts.forEach(part -> appendFirst(part.ranges, part));
    widenWhileTooMany();
    return alphabet();
  }

  Alphabet alphabet() {
    long[] starts = new long[ranges + 1];
    long maxMixedWeight = 0;
    for (int range = 0; range < ranges; range++) {
      starts[range + 1] = starts[range] + widths[range];
      maxMixedWeight = Math.max(maxMixedWeight, widths[range] > 1 ? weights[range] : 0);
    }
    return new Alphabet(starts, (int) maxMixedWeight);
  }
}
